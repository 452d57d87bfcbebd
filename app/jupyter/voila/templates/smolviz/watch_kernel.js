// Says so when the page's kernel is gone, instead of leaving a frozen plot.
(() => {
  // Voila's farewell to the kernel is refused without this cookie, and the kernel would outlive its tab.
  if (!/\b_xsrf=/.test(document.cookie)) {
    const token = Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0"));
    document.cookie = `_xsrf=${token.join("")}; path=/; SameSite=Lax`;
  }

  function showNotice() {
    const notice = Object.assign(document.createElement("div"), { id: "smolviz-lost", role: "alert" });
    const text = Object.assign(document.createElement("p"), { textContent: "This page has lost its simulation. Reload to carry on from the same picture." });
    const button = Object.assign(document.createElement("button"), { textContent: "Reload", onclick: () => location.reload() });
    notice.append(text, button);
    document.body.append(notice);
    button.focus();
  }

  let failures = 0;
  setInterval(async () => {
    const config = document.getElementById("jupyter-config-data");
    if (!config || document.hidden) return;
    const { baseUrl, kernelId } = JSON.parse(config.textContent);
    const status = await fetch(`${baseUrl}api/kernels/${kernelId}`, { cache: "no-store" }).then((reply) => reply.status, () => 0);
    failures = status === 200 ? 0 : failures + (status === 404 ? 2 : 1); // a network may stumble once
    const notice = document.getElementById("smolviz-lost");
    if (failures === 0) notice?.remove();
    else if (failures >= 2 && !notice) showNotice();
  }, 2500);
})();
