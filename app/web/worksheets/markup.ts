// The little markup of a worksheet's words. It can only emphasise, raise and lower them, so all else stays text.

export type Piece = string | { tag: "b" | "i" | "sub" | "sup"; pieces: Piece[] };

const GREEK =
  "alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ iota ι kappa κ lambda λ mu µ nu ν xi ξ pi π rho ρ " +
  "sigma σ tau τ upsilon υ phi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω";
const SIGNS = "times × cdot · infty ∞ approx ≈ propto ∝ pm ± le ≤ leq ≤ ge ≥ geq ≥ ll ≪ gg ≫ to → sqrt √ partial ∂";
const SYMBOLS = new Map([...`${GREEK} ${SIGNS}`.matchAll(/(\S+) (\S+)/g)].map(([, name, sign]) => [name, sign]));

// A star or a _ inside a word of these letters is meant as it stands. Chinese has no spaces to tell words by.
const LETTER = String.raw`[\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}\d]`;
const BRACED = String.raw`\{((?:[^{}]|\{[^{}]{0,200}\}){0,200})\}`;
// As in LaTeX, "\mu m" and "\pi aD" close up. Before a word, the space stays.
const JOINING_SPACE = String.raw`(?<=\\(?:mu|pi|Delta|partial|sqrt)) (?=[A-Za-z][A-Z]{0,2}(?![A-Za-z]))`;
const RULES = [
  String.raw`\\([\\*_^$])`,
  String.raw`\\(?:mathrm|text)${BRACED}`,
  String.raw`\\([A-Za-z]+)(?:\{\}|${JOINING_SPACE})?`,
  String.raw`\$([^\s$](?:[^$]{0,200}[^\s$])?)\$(?!\d)`,
  String.raw`\*\*([^\s*](?:[^]{0,500}?\S)??)\*\*(?!\*)`,
  String.raw`(?<!${LETTER}|\))\*([^\s*](?:[^*]{0,500}[^\s*])?)\*`,
  String.raw`_(?:\\mathrm|\\text)?${BRACED}`,
  String.raw`(?<=(?:^|[^A-Za-z_]|\\[A-Za-z]{1,8})(?:[A-Za-z]|\p{Script=Greek}|µ))_(${LETTER}+)(?![\w])`,
  String.raw`\^${BRACED}`,
  String.raw`\^\(([^()]{1,200})\)`,
  String.raw`\^([-−+]?(?:\d+(?:\.\d+)?|${LETTER}))`,
];
const MARKUP = new RegExp(RULES.join("|"), "gu");
const TAGS = [undefined, undefined, undefined, undefined, "b", "i", "sub", "sub", "sup", "sup", "sup"] as const;
const [ESCAPED, SYMBOL] = [0, 2];

export function parse(text: string): Piece[] {
  const pieces: Piece[] = [];
  let done = 0;
  for (const found of text.matchAll(MARKUP)) {
    const [whole, ...groups] = found;
    const rule = groups.findIndex((group) => group !== undefined);
    const [inside, tag] = [groups[rule] ?? "", TAGS[rule]];
    pieces.push(text.slice(done, found.index));
    done = found.index + whole.length;
    if (rule === ESCAPED) pieces.push(inside);
    else if (rule === SYMBOL) pieces.push(SYMBOLS.get(inside) ?? whole);
    else if (tag) pieces.push({ tag, pieces: parse(tag === "sup" ? inside.replace(/^-/, "−") : inside) });
    else pieces.push(...parse(inside));
  }
  return [...pieces, text.slice(done)].filter((piece) => piece !== "");
}
