// Shows why a requirement is in or out when it is selected, wherever the page names it.
"use strict";

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Element | null} original Whose content to copy.
 */
function appendCopy(parent, tag, original) {
  const copy = parent.appendChild(document.createElement(tag));
  copy.append(...Array.from(original ? original.cloneNode(true).childNodes : []));
  return copy;
}

/**
 * @param {HTMLDialogElement} dialog
 * @param {HTMLTableRowElement} row Of the table of requirements, which holds all that is known.
 */
function showReason(dialog, row) {
  const form = document.createElement("form");
  form.method = "dialog";
  appendCopy(form, "h2", row.querySelector(".name")).id = "why-title";
  const figures = appendCopy(form, "p", row.cells[0]);
  const titles = Array.from(document.querySelectorAll("#requirements thead th"));
  [2, 3].forEach((k) => figures.append(` · ${titles[k].textContent}: ${row.cells[k].textContent}`));
  row.querySelectorAll(".about small").forEach((note) => appendCopy(form, "small", note));
  appendCopy(form, "p", row.querySelector(".reason")).className = "reason";
  if (row.querySelector("details")) {
    appendCopy(form, "ul", row.querySelector("details ul"));
  } else if (row.querySelector(".open")) {
    appendCopy(form, "p", null).textContent =
      "What forcing it would change is not worked out; run relplan pack.";
  }
  appendCopy(form, "button", null).textContent = "Close";
  dialog.replaceChildren(form);
  dialog.showModal();
  dialog.scrollTop = 0;
}

document.addEventListener("DOMContentLoaded", () => {
  // Filters take rows out of the page, so they are found now.
  /** @type {Map<string | null, HTMLTableRowElement | null>} */
  const rows = new Map();
  document
    .querySelectorAll("#requirements [data-why]")
    .forEach((name) => rows.set(name.getAttribute("data-why"), name.closest("tr")));
  if (rows.size === 0) {
    return;
  }
  document.querySelectorAll("[data-why]").forEach((name) => {
    name.setAttribute("tabindex", "0");
    name.setAttribute("role", "button");
  });
  const dialog = document.body.appendChild(document.createElement("dialog"));
  dialog.setAttribute("aria-labelledby", "why-title");

  /** @param {Event} event */
  const select = (event) => {
    const target = /** @type {Element} */ (event.target);
    const holder = target.closest("#requirements tbody tr");
    const name = holder ? holder.querySelector("[data-why]") : target.closest("[data-why]");
    const row = name && rows.get(name.getAttribute("data-why"));
    if (row) {
      event.preventDefault();
      showReason(dialog, row);
    }
  };
  document.addEventListener("click", (event) => {
    if (event.target === dialog) {
      dialog.close(); // The backdrop.
    } else if (!String(getSelection())) {
      select(event);
    }
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "Enter" || event.key === " ") {
      select(event);
    }
  });
});
