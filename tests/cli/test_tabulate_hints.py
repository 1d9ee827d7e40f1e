"""Slips at the command line of `tabulate` that get a hint."""

import pytest
from macstar import MacstarError
from macstar.tabulating import computing


def test_an_index_without_its_option(cli):
    assert cli("tabulate", "P_star", "2,1").refused("--partition 2,1")


def test_a_file_whose_name_promises_another_format(cli):
    request = ["tabulate", "P_star", "--max-size=1", "-o", "table.tex"]
    assert "pass --format latex" in cli(*request).err
    assert cli(*request, "--format=latex").err == ""


@pytest.fixture
def no_work(monkeypatch):
    def stop(table, jobs):
        raise MacstarError("the work began")

    monkeypatch.setattr(computing, "entries_of", stop)


@pytest.mark.parametrize(
    "arguments, meant",
    [
        ("P_star --partition 210", "2,1,0"),
        ("P_star --partition 1 --partition 210 -n 3", "2,1,0"),
        ("f_star --partition 201", "2,0,1"),
        ("product --partition 21", "2,1"),
        ("binomial --partition 321", "3,2,1"),
        ("character --partition 321", "3,2,1"),
    ],
)
def test_a_slow_partition_without_its_commas(cli, no_work, arguments, meant):
    assert cli("tabulate", *arguments.split()).refused(f"parts write {meant};")


@pytest.mark.parametrize(
    "arguments",
    [
        "P_star --partition 21",
        "P_star --partition 210 --no-limit",
        "product --partition 13",
        "product --partition 21,0",
    ],
)
def test_a_long_row_that_is_quick_or_meant(cli, no_work, arguments):
    assert cli("tabulate", *arguments.split()).refused("the work began")
