"use strict";

// Gives each command a button that copies it, and each script one that saves it.
(() => {
  /**
   * @param {Element} box
   * @param {string} label
   * @param {(button: HTMLButtonElement) => unknown} act
   */
  function addButton(box, label, act) {
    const button = box.appendChild(document.createElement("button"));
    button.type = "button";
    button.textContent = label;
    button.setAttribute("aria-live", "polite");
    button.addEventListener("click", () => act(button));
    button.addEventListener("blur", () => (button.textContent = label));
  }

  for (const box of Array.from(document.querySelectorAll(".command"))) {
    const code = /** @type {HTMLElement} */ (box.querySelector("pre"));
    const text = () => code.textContent ?? "";
    addButton(box, "Copy", async (button) => {
      try {
        await navigator.clipboard.writeText(text());
        button.textContent = "Copied";
      } catch {
        // A page that is served over plain HTTP has no clipboard.
        getSelection()?.selectAllChildren(code);
        button.textContent = "Selected";
      }
    });
    const file = box.getAttribute("data-file");
    if (file === null) continue;
    let url = "";
    addButton(box, "Download", () => {
      url ||= URL.createObjectURL(new Blob([text()], { type: "text/x-shellscript" }));
      Object.assign(document.createElement("a"), { href: url, download: file }).click();
    });
  }
})();
