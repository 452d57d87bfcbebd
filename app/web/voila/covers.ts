// The two messages that take the whole page: before the dashboard has come, and while it has no kernel.

class Cover {
  private root?: HTMLElement;
  private shown = "";

  constructor(
    private readonly id: string,
    private readonly role: string,
  ) {}

  show(heading: string, text = "", offersReload = false): void {
    if (heading === this.shown) return;
    this.shown = heading;
    this.root ??= Object.assign(document.createElement("div"), { id: this.id });
    const { root } = this;
    root.setAttribute("role", this.role);
    root.textContent = "";
    const add = (tag: string, textContent: string) =>
      root.appendChild(Object.assign(document.createElement(tag), { textContent }));
    add("b", heading);
    add("span", text);
    if (!root.isConnected) document.body.prepend(root);
    if (offersReload) Object.assign(add("button", "Reload"), { onclick: () => location.reload() }).focus();
  }

  hide(): void {
    this.shown = "";
    this.root?.remove();
  }
}

export const WAITING = new Cover("smolviz-waiting", "status");
export const LOST = new Cover("smolviz-lost", "alert");
