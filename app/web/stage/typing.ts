// Python's answer to one entry may arrive while the user is typing the next, and must not disturb that.

export function isTextField(node: unknown): node is HTMLInputElement {
  return node instanceof HTMLInputElement && node.type === "text";
}

export function protectTyping(dashboard: HTMLElement, signal: AbortSignal): void {
  const onFocus = ({ target }: FocusEvent) => {
    if (isTextField(target) && !Object.hasOwn(target, "value")) protect(target);
  };
  dashboard.addEventListener("focusin", onFocus, { signal });
}

/** ipywidgets assigns a field's `value` without asking, so the guard has to sit in that property. */
function protect(field: HTMLInputElement): void {
  let isTyping = false;
  let heldBack: string | undefined;

  const read = (): string => Reflect.get(HTMLInputElement.prototype, "value", field);
  const write = (text: string) => {
    heldBack = isTyping ? text : undefined;
    if (isTyping || text === read()) return;
    const isAllSelected = field.selectionStart === 0 && field.selectionEnd === read().length;
    Reflect.set(HTMLInputElement.prototype, "value", text, field);
    if (isAllSelected && field === document.activeElement) field.select(); // the next key is meant to replace it
  };
  Object.defineProperty(field, "value", { get: read, set: write });

  // Typing that was taken back causes no `change`, and no answer follows it.
  const finish = () => {
    isTyping = false;
    if (heldBack !== undefined) write(heldBack);
  };
  field.addEventListener("input", () => {
    isTyping = true;
  });
  field.addEventListener("change", () => {
    [isTyping, heldBack] = [false, undefined];
  });
  field.addEventListener("blur", finish);
  field.addEventListener("keyup", ({ key }) => {
    if (key === "Enter") finish();
  });
}
