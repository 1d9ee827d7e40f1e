"""The conventions that every manifest states. docs/conventions.md explains them."""

CONVENTIONS = {
    "paper": "Ben Dali and Williams, arXiv:2510.02587",
    "points": (
        "mu~_i = q^(mu_i) t^(-k_i), "
        "k_i = #{j < i: mu_j > mu_i} + #{j > i: mu_j >= mu_i}"
    ),
    "hecke": "T_i = t - (t x_i - x_(i+1)) / (x_i - x_(i+1)) (1 - s_i)",
    "normalisation": "x^mu has coefficient 1 in f*_mu and E*_mu, m_lambda in P*_lambda",
    "hook": "hook_lambda = product over cells of 1 - q^arm t^(leg + 1)",
}
