"""The README's plot: where each species sits under the interpolation t-Push TASEP."""

import sys

import macstar
import matplotlib.pyplot as plt

x = [40.0, 40.0, 40.0, 400.0, 40.0, 40.0, 40.0, 40.0]
law = macstar.stationary_law((3, 2, 2, 1, 1, 1), x, 0.7)

sites = range(1, len(x) + 1)
figure, axes = plt.subplots(figsize=(6, 2.6), layout="constrained")
for species, marker in zip((3, 2, 1), "os^", strict=True):
    density = [sum(p for mu, p in law.items() if mu[i - 1] == species) for i in sites]
    axes.plot(sites, density, marker=marker, label=f"species {species}")
axes.set(xlabel="site", ylabel="density", ylim=(0, 0.8))
axes.set_title(
    "t = 0.7, with x = 40 at every site but the fourth, which has 400", size=10
)
axes.legend(frameon=False, loc="upper center", ncols=3)
figure.savefig(sys.argv[1], dpi=130, metadata={"Software": None})
