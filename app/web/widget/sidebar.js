// Names and states for screen readers, which ipywidgets' own controls do not carry.

export function nameControls(dashboard) {
  const set = (node, name, value) => node && node.getAttribute(name) !== value && node.setAttribute(name, value);
  for (const field of dashboard.querySelectorAll(".sv-field")) {
    const name = field.querySelector("[data-label]")?.dataset.label;
    const [text, handle] = [field.querySelector("input[type=text]"), field.querySelector("[role=slider]")];
    if (!name || !text) continue;
    set(text, "aria-label", name);
    set(text, "aria-invalid", String(Boolean(field.querySelector(".sv-error"))));
    set(handle, "aria-label", name);
    set(handle, "aria-valuetext", text.value);
  }
  set(dashboard.querySelector(".sv-method select"), "aria-label", "Method");
  set(dashboard.querySelector(".sv-field input[type=checkbox]"), "aria-label", "start bound");
  for (const button of dashboard.querySelectorAll(".sv-top button")) set(button, "aria-pressed", String(button.classList.contains("mod-active")));
}

export function watchControls(dashboard, onSlide, signal) {
  const observer = new MutationObserver((changes) => {
    if (changes.some(({ attributeName, oldValue, target }) => attributeName === "aria-valuenow" && oldValue !== target.ariaValueNow)) onSlide();
    nameControls(dashboard);
  });
  observer.observe(dashboard.querySelector(".sv-sidebar") ?? dashboard, { subtree: true, childList: true, attributeOldValue: true, attributeFilter: ["class", "aria-valuenow"] });
  signal.addEventListener("abort", () => observer.disconnect());
  nameControls(dashboard);
}
