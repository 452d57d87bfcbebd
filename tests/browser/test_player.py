"""The bisection player, in the dashboard and in a saved file."""

import pytest
from playwright.sync_api import expect

import smolviz as sv

SNAPSHOT = """() => {
  const player = document.querySelector(".sv-player");
  const [caption, picture] = [player.querySelector("p").textContent, player.querySelector(".sv-picture").innerHTML];
  return player.dataset.moving === "false" && { ...player.dataset, caption, picture };
}"""
# Steps through every frame, and lists each label that overlaps another or leaves its panel, and each mark that does.
AUDIT = """() => {
  const [player, faults, kinds] = [document.querySelector(".sv-player"), [], new Set()];
  const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  const disabled = (name) => [...player.querySelectorAll("button")].find((b) => b.textContent === name).disabled;
  while (!disabled("Back")) press("ArrowLeft");
  for (let i = 0; i < 260 && !disabled("Next"); i++, press("ArrowRight")) {
    const where = `${player.dataset.chapter}/${player.dataset.step} ${player.dataset.kind}`;
    kinds.add(player.dataset.kind);
    for (const panel of player.querySelectorAll("[data-panel]")) {
      const frame = panel.lastChild.getBoundingClientRect();
      const boxes = [...panel.querySelectorAll("text, [data-mark]:not(:empty)")]
        .map((node) => [node.textContent, node.getBoundingClientRect()]);
      boxes.forEach(([text, a], j) => {
        if (a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom) {
          faults.push(`${where}: "${text}" leaves ${panel.dataset.panel}`);
        }
        for (const [other, b] of boxes.slice(0, j)) {
          const overlap = Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
            && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
          if (overlap && (text || other)) faults.push(`${where}: "${text}" overlaps "${other}"`);
        }
      });
    }
    if (!player.querySelector("[data-panel=space] [data-name]")) faults.push(`${where}: no mark is labelled`);
    if (player.querySelectorAll("[data-lit]").length !== 1) faults.push(`${where}: no line is lit`);
  }
  return [faults, [...kinds]];
}"""


def press(tab, key):
    tab.page.keyboard.press(key)
    return tab.page.wait_for_function(SNAPSHOT).json_value()


def open_saved(tab, folder, path):
    path.plot().write_html(folder / "saved.html")
    tab.page.goto((folder / "saved.html").as_uri())
    tab.player()


def test_a_whole_encounter_forward_and_back_by_keyboard_in_each_dimension(tab, server):
    tab.open(f"{server.url}?view=bisection&n=500")
    for dim in (1, 2, 3):
        tab.page.emulate_media(reduced_motion="reduce")
        tab.click(f"{dim}D")
        tab.shows(dim=dim)
        tab.page.wait_for_function("() => !lastFrame.busy")
        walk_forward_and_back(tab)


def walk_forward_and_back(tab):
    forward = [tab.page.wait_for_function(SNAPSHOT).json_value()]
    while forward[-1]["kind"] != "reaction":
        forward.append(press(tab, "ArrowRight"))
    kinds = [each["kind"] for each in forward]
    assert kinds[:7] == ["walk", "proposal", "encounter", "mirror", "gaussian", "midpoint", "choice"]
    assert (kinds.count("choice"), kinds.count("contact")) == (12, 1)
    assert len({each["picture"] for each in forward}) == len(forward)
    assert [press(tab, "ArrowLeft") for _ in forward[1:]] == forward[-2::-1]

    tab.page.emulate_media(reduced_motion="no-preference")  # a glide ends on the very same picture
    assert press(tab, "ArrowRight") == forward[1]
    tab.field("seed").press("End")
    tab.field("seed").press("ArrowRight")
    tab.field("seed").press("Space")
    tab.field("seed").press("Backspace")
    assert tab.page.evaluate(SNAPSHOT) == forward[1]


def test_playing_predicting_skipping_and_saving(tab, server, tmp_path):
    page = tab.open(f"{server.url}?view=bisection&n=500").page
    player = page.locator(".sv-player")
    page.get_by_label("Speed").select_option("4")
    tab.click("Predict")
    page.keyboard.press("Space")
    expect(player).to_contain_text("first half or second?")
    expect(player).to_contain_text("ξ = ?")
    assert page.locator("[data-rung]").count() == 0
    page.keyboard.press("1")
    page.keyboard.press("Space")
    expect(player).to_contain_text(
        "✓ Right (1 of 1)" if page.locator("[data-rung=first]").count() else "✗ Not this time (0 of 1)"
    )

    tab.click("Predict")
    page.get_by_label("Halvings shown").select_option("1")
    player.focus()
    while (now := press(tab, "ArrowRight"))["kind"] != "contact":
        assert now["level"] == "1"
    assert "After 12 halvings" in now["caption"]

    page.mouse.move(450, 350)
    page.mouse.down()
    page.mouse.move(520, 380, steps=3)
    page.mouse.up()
    tab.address_has("turn=0.")
    turned = page.evaluate(SNAPSHOT)
    assert turned["picture"] != now["picture"]
    (tmp_path / "saved.html").write_bytes(tab.download("Save as HTML"))

    tab.click("Next encounter")
    expect(player).to_contain_text("encounter 2 of")
    page.get_by_label("Position in the trajectory").press("End")
    expect(player).to_contain_text("The run ends at t = 1")
    page.goto((tmp_path / "saved.html").as_uri())
    tab.player()
    assert page.evaluate(SNAPSHOT)["caption"] == turned["caption"]
    assert press(tab, "ArrowRight")["kind"] in ("move", "rejected")


@pytest.mark.parametrize("dim", [1, 2, 3])
@pytest.mark.parametrize("dt", [0.01, 1])
def test_no_label_overlaps_and_nothing_leaves_its_panel(tab, tmp_path, dim, dt):
    tab.page.emulate_media(reduced_motion="reduce")
    tab.page.set_viewport_size({"width": 988, "height": 660})  # the player's room in the dashboard at 1280×720
    run = sv.simulate(sv.Pair(dim=dim, ka=3**dim * 3, kd=0.3 / dt), t=30 * dt, dt=dt, n=50)
    seen = set()
    for index in (run.binding_time < 4 * dt).nonzero()[0][:2]:
        open_saved(tab, tmp_path, run.trace(index))
        faults, kinds = tab.page.evaluate(AUDIT)
        assert faults == []
        seen.update(kinds)
    assert {"proposal", "remirror", "choice", "contact", "move", "wait", "dissociation", "rebinding"} <= seen
