"""The README's plot: three species on a ring of 1,000 sites, exact and sampled."""

import sys

import macstar
import matplotlib.pyplot as plt
import numpy as np

N, SAMPLES, BLOCK = 1000, 200, 20
lam = (3,) * 200 + (2,) * 200 + (1,) * 200
y = 2 + np.round(60 * np.exp(-(((np.arange(N) - 500) / 170) ** 2)) * 1024) / 1024
x = [int(v * 1024) << (N - 11) for v in y]  # x_i = y_i t^(1-n) is beyond floats.
exact = macstar.stationary_densities(lam, x, 0.5)
drawn = np.array(macstar.stationary_sample(lam, x, 0.5, size=SAMPLES, seed=1))

figure, axes = plt.subplots(figsize=(6.4, 3), layout="constrained")
for species, marker in zip((3, 2, 1), "os^", strict=True):
    (line,) = axes.plot(exact[species], linewidth=1.2, label=f"species {species}")
    means = (drawn == species).reshape(SAMPLES, -1, BLOCK).mean(axis=(0, 2))
    middles = np.arange(0, N, BLOCK) + (BLOCK - 1) / 2
    axes.plot(middles, means, marker, markersize=3, color=line.get_color())
axes.set(xlabel="site", ylabel="density", xlim=(0, N), ylim=(0, 0.65))
axes.set_title(
    "t = 1/2, and x peaks at site 500. Lines are exact.\n"
    f"Marks are means of {SAMPLES} samples over {BLOCK} sites.",
    size=10,
)
axes.legend(frameon=False, loc="upper center", ncols=3)
figure.savefig(sys.argv[1], dpi=130, metadata={"Software": None})
