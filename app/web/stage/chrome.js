// Draws what chrome.py describes: tabs, menus, tools, notices, the tour's card and the equations.
import { element } from "../shared/dom.js";

export class Chrome {
  constructor(act, signal) {
    this.act = act;
    this.drawn = {};
    this.parts = {
      tabs: element("nav", { class: "sv-tabs", "aria-label": "Views" }),
      menus: element("div", { class: "sv-row" }),
      scene: element("section", { class: "sv-scene", "aria-label": "Guided tour" }),
      tools: element("div", { class: "sv-row sv-tools", role: "group", "aria-label": "Tools" }),
      notices: element("div", { class: "sv-notices", role: "status" }),
      equations: element("section", { class: "sv-equations", "aria-label": "Equations" }),
    };
    this.header = element("div", { class: "sv-header" }, this.parts.tabs, this.parts.menus);
    document.addEventListener("pointerdown", (event) => this.closeMenus(event.target), { signal });
  }

  draw(chrome) {
    const tools = (items) => items.map((item) => this.tool(item));
    const builders = {
      tabs: tools,
      menus: tools,
      tools,
      notices: (notices) => (notices.length ? [this.notice(notices, () => this.act("dismiss"))] : []),
      scene: (scene) => (scene ? [
        element("p", { "aria-live": "polite" }, element("b", { class: "sv-scene-title" }, scene.title), element("b", {}, scene.lead), scene.text),
        element("div", { class: "sv-row" }, ...tools(scene.choices), element("span", { class: "sv-spring" }), ...tools(scene.moves)),
      ] : []),
      // Written by equations.py, from no text of the user's.
      equations: (markup) => (markup ? [document.createRange().createContextualFragment(markup)] : []),
    };
    for (const [name, part] of Object.entries(this.parts)) {
      const description = JSON.stringify(chrome[name]);
      if (description !== this.drawn[name]) reconcile(part, builders[name](chrome[name]));
      this.drawn[name] = description;
    }
  }

  notice(lines, dismiss, button = "Dismiss") {
    return element("div", { class: "sv-notice" }, element("div", {}, ...lines.map((line) => element("p", {}, line))), element("button", { type: "button", onclick: dismiss }, button));
  }

  closeMenus(except) {
    for (const menu of this.header.parentNode?.querySelectorAll(".sv-menu.sv-open") ?? []) {
      if (!menu.contains(except)) setMenu(menu, false);
    }
  }

  tool(item) {
    const node = this.build(item);
    node.tool = item; // read when the control is used, since `reconcile` may have given it a new meaning
    return node;
  }

  build(item) {
    const send = (event) => this.act(event.target.closest("label").tool.action, event.target.value);
    switch (item.type) {
      case "heading":
        return element("span", { class: "sv-heading" }, item.label);
      case "group":
        return element("span", { class: "sv-group", role: "group", "aria-label": item.label }, ...item.items.map((each) => this.tool(each)));
      case "select":
        return element("label", { class: "sv-select" }, item.label,
          element("select", { onchange: send }, ...item.options.map(([value, text]) => new Option(text, value, value === item.value, value === item.value))));
      case "field":
        return element("label", { class: "sv-select" }, item.label, element("input", { type: "text", value: item.value, size: 6, inputmode: "numeric", onchange: send }));
      case "menu":
        return this.menu(item);
      default: {
        const classes = ["primary", "quiet", "wide"].filter((flag) => item[flag]).map((flag) => `sv-${flag}`).join(" ");
        const onclick = ({ currentTarget: { tool } }) => this.act(tool.action, tool.value);
        return element("button", { type: "button", class: classes, "aria-pressed": item.pressed, title: item.hint, disabled: item.disabled ? "" : null, onclick }, item.label);
      }
    }
  }

  menu({ label, items }) {
    const opener = element("button", { type: "button", "aria-expanded": false, onclick: () => setMenu(menu, !menu.classList.contains("sv-open")) }, label);
    const close = () => { setMenu(menu, false); opener.focus(); };
    const list = element("div", { class: "sv-menu-items", onclick: (event) => event.target.closest("button") && close() }, ...items.map((each) => this.tool(each)));
    const menu = element("div", {
      class: "sv-menu",
      onkeydown: (event) => event.key === "Escape" && close(),
      onfocusout: ({ relatedTarget }) => relatedTarget && !menu.contains(relatedTarget) && setMenu(menu, false),
    }, opener, list);
    return menu;
  }
}

function setMenu(menu, open) {
  menu.classList.toggle("sv-open", open);
  menu.firstChild.setAttribute("aria-expanded", open);
}

// Brings a part up to date in place. A button that is replaced would lose the focus, and a click that has begun on it.
function reconcile(parent, fresh) {
  const old = [...parent.childNodes];
  const alike = (one, other) => one.nodeName === other.nodeName && one.tool?.type === other.tool?.type;
  if (old.length !== fresh.length || !old.every((node, i) => alike(node, fresh[i]))) {
    const hadFocus = parent.contains(document.activeElement);
    parent.replaceChildren(...fresh);
    if (hadFocus) (parent.querySelector("button.sv-primary:enabled") ?? parent.querySelector("button:enabled"))?.focus();
    return;
  }
  old.forEach((node, i) => {
    const model = fresh[i];
    if (node.nodeType === Node.TEXT_NODE) return void (node.data = model.data);
    if (node.tool && JSON.stringify(node.tool) === JSON.stringify(model.tool)) return;
    node.tool = model.tool;
    if (node.tool?.type === "menu") return reconcile(node.lastChild, [...model.lastChild.childNodes]);
    const { value } = model;
    for (const name of new Set([...node.getAttributeNames(), ...model.getAttributeNames()])) {
      if (model.hasAttribute(name)) node.setAttribute(name, model.getAttribute(name));
      else node.removeAttribute(name);
    }
    reconcile(node, [...model.childNodes]);
    if (node.matches("input, select")) node.value = value;
  });
}
