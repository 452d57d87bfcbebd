// The HTML that puts the dashboard into another page.

export interface Choice {
  onlyThisView: boolean;
  /** Undefined for all of them. */
  sliders?: string[];
}

export function embedCode(link: string, { onlyThisView, sliders }: Choice): string {
  const only = onlyThisView ? "&only=on" : "";
  const chosen = sliders ? `&sliders=${sliders.join("~") || "none"}` : "";
  const address = link
    .replace(/#|$/, (end) => only + chosen + end)
    .replace(/[&"<>]/g, (sign) => (sign === "&" ? "&amp;" : encodeURI(sign)));
  return `<iframe src="${address}" title="smolviz" width="100%" height="600" style="border:0" allow="clipboard-write" loading="lazy"></iframe>`;
}
