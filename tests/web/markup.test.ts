import assert from "node:assert/strict";
import { test } from "node:test";
import { amountOf, kindOf, newScene, percentOf, setKind, shareOf } from "../../app/web/worksheets/draft.ts";
import { type Piece, parse } from "../../app/web/worksheets/markup.ts";

const written = (pieces: Piece[]): string =>
  pieces.map((piece) => (typeof piece === "string" ? piece : `[${piece.tag} ${written(piece.pieces)}]`)).join("");

const MARKED = {
  "k_on, K_D and r_0.": "k[sub on], K[sub D] and r[sub 0].",
  "κ_a or \\kappa_d": "κ[sub a] or κ[sub d]",
  "rate_{max \\Delta}": "rate[sub max Δ]",
  "10^9 M^-1 s^{-1}, t^(-3/2), e^x": "10[sup 9] M[sup −1] s[sup −1], t[sup −3/2], e[sup x]",
  "$k_\\mathrm{on}$ is $k_{\\text{off}}$": "k[sub on] is k[sub off]",
  "4\\pi{}aD \\times 2": "4πaD × 2",
  "5 \\mu m^2, 4\\pi aD, \\Delta t, \\pi is": "5 µm[sup 2], 4πaD, Δt, π is",
  "*so* and **not *so* much**": "[i so] and [b not [i so] much]",
  "これは*重要*です。k_onは?": "これは[i 重要]です。k[sub on]は?",
  "k_вкл *очень*": "k[sub вкл] [i очень]",
  "\\*a\\* k\\_on 2\\^3": "*a* k_on 2^3",
};
for (const [typed, shown] of Object.entries(MARKED)) {
  test(`markup: ${typed}`, () => assert.equal(written(parse(typed)), shown));
}

test("all else stays as it was typed", () => {
  const plain = ["local_time", "a_b_c", "2*3*4", "4 * a * D", "$5 or $6", "C:\\temp", "\\constructor", "^", "_{"];
  for (const text of [...plain, "<img src=x onerror=alert(1)>", "[a](javascript:b) &amp;"]) {
    assert.equal(written(parse(text)), text);
  }
});

test("a scene's kind can change and change back", () => {
  const scene = Object.assign(newScene("ka=1"), { choices: ["a", "b"], correct: "b" });
  const before = structuredClone(scene);
  setKind(scene, "number");
  assert.deepEqual([kindOf(scene), "choices" in scene], ["number", false]);
  setKind(scene, "choice");
  assert.deepEqual(scene, before);
});

test("a number that is typed beside a unit takes it along, and a tolerance is a percentage", () => {
  assert.deepEqual([amountOf("3e5", "s⁻¹"), amountOf("2 /ms", "s⁻¹"), amountOf("0.5", "")], ["3e5 s⁻¹", "2 /ms", 0.5]);
  assert.deepEqual([shareOf("7"), shareOf("7 %"), shareOf("7,5"), percentOf(0.07)], [0.07, 0.07, "7,5%", "7"]);
});
