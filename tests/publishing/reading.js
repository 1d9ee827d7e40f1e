// Reads the MathML that the browser has parsed, as a Python expression.
// It refuses any element or sign that it does not know.
(root) => {
  const SIGNS = { "\u2212": "-", "+": "+", "(": "(", ")": ")", "\u22c5": "*", "/": "/", "=": "=" };
  const text = (node) => node.textContent.replace("\u2212", "-").replace("\u2217", "*");
  const tokens = (node) => {
    const [a, b, c] = node.children;
    const inner = () => [...node.children].flatMap(tokens);
    const raised = (power) => `**(${text(power)})`;
    switch (node.localName) {
      case "div": case "span": case "math": case "mrow": case "td": case "th": return inner();
      case "mspace": return [];
      case "mtext": return [`V("${text(node)}")`];
      case "mi": return [`V("${text(node)}")`];
      case "mn": return [`F(${text(node)})`];
      case "mo": return [SIGNS[node.textContent] ?? "?"];
      case "mfrac": return ["(", "(", ...tokens(a), ")", "/", "(", ...tokens(b), ")", ")"];
      case "msup": return text(b) === "\u03bc" ? ['V("x^mu")'] : [...tokens(a), raised(b)];
      case "msub": return [`V("${text(a)}", "${text(b)}")`];
      case "msubsup":
        return text(c) === "*" ? [`V("${text(a)}*", "${text(b)}")`] : [`V("${text(a)}", "${text(b)}")`, raised(c)];
      default: return ["?"];
    }
  };
  const ends = (token) => token.endsWith(")");
  const starts = (token) => /^[(VF]/.test(token);
  return tokens(root).map((t, i, all) => (i && ends(all[i - 1]) && starts(t) ? "*" : "") + t).join("");
}
