// Sorts, filters and unfolds the tables of a page. Without it the page still shows everything.
"use strict";

const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: "base" });

/**
 * The text in lower case and without accents, so that "zoe" finds "Zoë".
 * @param {string} text
 */
function searchable(text) {
  return text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").replace(/\s+/g, " ").toLowerCase();
}

/**
 * The first number in a cell such as "-1,200.5", "<0.1%" or "3 to 8"; NaN if there is none.
 * @param {string} text
 */
function firstNumber(text) {
  const found = /-?\d+(\.\d+)?(e[-+]?\d+)?/.exec(text.replace("−", "-").replace(/,(?=\d{3})/g, ""));
  return found ? Number(found[0]) : NaN;
}

/**
 * Puts a button after a list that the style sheet may cut short.
 * @param {Element} list
 * @returns {() => void} To call whenever the items of the list change.
 */
function offerUnfolding(list) {
  const button = document.createElement("button");
  button.className = "unfold";
  const last = list.lastElementChild;
  if (!last || getComputedStyle(last).display !== "none") {
    return () => {};
  }
  const update = () => {
    const unfolded = list.classList.contains("unfolded");
    const end = list.lastElementChild;
    const items = list.childElementCount - list.querySelectorAll(".group").length;
    button.hidden = !unfolded && (!end || getComputedStyle(end).display !== "none");
    button.textContent = unfolded ? "Show fewer" : `Show all ${items}`;
    button.setAttribute("aria-expanded", String(unfolded));
  };
  button.addEventListener("click", () => {
    const unfolded = list.classList.toggle("unfolded");
    update();
    if (list.parentElement instanceof HTMLTableElement) {
      stackIfTooWide(list.parentElement);
    }
    if (!unfolded) {
      button.scrollIntoView({ block: "nearest" });
    }
  });
  (list.closest(".scroll") || list).after(button);
  update();
  return update;
}

/**
 * @param {HTMLTableRowElement} row
 * @param {string} tag Of a release, or of an attribute's value.
 */
function hasTag(row, tag) {
  return (row.dataset.tags || "").split(" ").includes(tag);
}

/**
 * @param {string} text
 * @param {number} columns
 */
function groupHeading(text, columns) {
  const row = document.createElement("tr");
  row.className = "group";
  const cell = row.appendChild(document.createElement("th"));
  cell.colSpan = columns;
  cell.textContent = text;
  return row;
}

/**
 * Makes a block of each row while the table is too wide for its place, so that none is cut off.
 * Three columns of prose are too many for any width.
 * @param {HTMLTableElement} table
 */
function stackIfTooWide(table) {
  const place = /** @type {HTMLElement} */ (table.parentElement);
  table.classList.remove("stacked");
  if (place.scrollWidth <= place.clientWidth && table.querySelectorAll("th.prose").length < 3) {
    return;
  }
  const titles = Array.from(table.rows[0].cells, (header) => header.textContent || "");
  table.querySelectorAll("td").forEach((cell) => (cell.dataset.title = titles[cell.cellIndex]));
  table.classList.add("stacked");
}

/** A table whose rows can be ordered by any column, and narrowed by a test. */
class TableView {
  /** @param {HTMLTableElement} table */
  constructor(table) {
    this.body = table.tBodies[0];
    this.headers = Array.from(table.rows[0].cells);
    this.original = Array.from(this.body.rows);
    this.rows = this.original;
    /** @type {(row: HTMLTableRowElement) => boolean} */
    this.test = () => true;
    /** @type {{ tag: string, label: string }[]} The groups to show the rows in, if any. */
    this.groups = [];
    this.updateUnfolding = offerUnfolding(this.body);
    if (this.rows.length > 2 && !table.classList.contains("ordered")) {
      this.headers.forEach((header) => this.offerSorting(header));
    }
  }

  /** @param {HTMLTableCellElement} header */
  offerSorting(header) {
    const button = document.createElement("button");
    button.append(...Array.from(header.childNodes));
    button.addEventListener("click", () => this.sortBy(header));
    header.append(button);
  }

  /**
   * Numbers start with the largest and text with A; a second time turns the order round.
   * @param {HTMLTableCellElement} header
   */
  sortBy(header) {
    const numeric = header.classList.contains("number");
    const before = header.getAttribute("aria-sort");
    const descending = before ? before === "ascending" : numeric;
    this.headers.forEach((other) => other.removeAttribute("aria-sort"));
    header.setAttribute("aria-sort", descending ? "descending" : "ascending");

    const entries = this.original.map((row) => {
      const cell = row.cells[header.cellIndex];
      const text = cell.dataset.order || cell.textContent || "";
      const number = numeric ? firstNumber(text) : 0;
      return { row, text, number, blank: Number(text === "" || Number.isNaN(number)) };
    });
    entries.sort((left, right) => {
      if (left.blank || right.blank) {
        return left.blank - right.blank;
      }
      const order = numeric ? left.number - right.number : collator.compare(left.text, right.text);
      return descending ? -order : order;
    });
    this.rows = entries.map((entry) => entry.row);
    this.show();
  }

  /** @returns {number} How many rows pass the test. */
  show() {
    const shown = document.createDocumentFragment();
    this.body.replaceChildren();
    const passing = this.rows.filter(this.test);
    if (this.groups.length === 0) {
      passing.forEach((row) => shown.append(row));
    }
    for (const { tag, label } of this.groups) {
      const members = passing.filter((row) => hasTag(row, tag));
      if (members.length > 0) {
        shown.append(groupHeading(`${label} (${members.length})`, this.headers.length));
        // A row with several values shows in each of their groups.
        members.forEach((row) => shown.append(row.cloneNode(true)));
      }
    }
    this.body.append(shown);
    this.updateUnfolding();
    stackIfTooWide(/** @type {HTMLTableElement} */ (this.body.parentElement));
    return passing.length;
  }
}

/**
 * Connects the search field and the menus to the table of requirements.
 * @param {TableView} view
 */
function offerFiltering(view) {
  /** @param {string} name */
  const control = (name) =>
    /** @type {HTMLInputElement | HTMLSelectElement | null} */ (document.getElementById(name));
  const facets = /** @type {HTMLSelectElement[]} */ (
    Array.from(document.querySelectorAll("select.facet"))
  );
  const controls = ["filter-text", "filter-side", "filter-team", "group-by"].map(control);
  controls.push(...facets);
  const count = document.getElementById("filter-count");
  /** @type {Map<HTMLTableRowElement, string>} */
  const texts = new Map();
  /** @param {HTMLTableRowElement} row */
  const textOf = (row) => {
    const cell = row.querySelector(".about") || row;
    const text = texts.get(row) || searchable(cell.textContent || "");
    texts.set(row, text);
    return text;
  };

  const filter = () => {
    const [typed, side, team, grouping] = controls.map((each) => (each ? each.value : ""));
    const tags = facets.map((facet) => facet.value).filter(Boolean);
    const groups = grouping ? Array.from(facets[Number(grouping)].options).slice(1) : [];
    view.groups = groups.map((option) => ({ tag: option.value, label: option.text }));
    const words = searchable(typed).split(" ").filter(Boolean);
    view.test = (row) =>
      (!side || row.querySelector(`.${side}`) !== null) &&
      (!team || (row.dataset.teams || "").split(" ").includes(team)) &&
      tags.every((tag) => hasTag(row, tag)) &&
      words.every((word) => textOf(row).includes(word));
    const passing = view.show();
    if (count) {
      const narrowed = words.length > 0 || side || team || tags.length > 0;
      count.textContent = narrowed ? `${passing} of ${view.rows.length} match.` : "";
    }
  };
  for (const each of controls) {
    if (each) {
      each.addEventListener(each instanceof HTMLSelectElement ? "change" : "input", filter);
    }
  }

  document.querySelectorAll("a[data-show]").forEach((link) =>
    link.addEventListener("click", () => {
      const values = ["", link.getAttribute("data-show") || ""];
      controls.forEach((each, index) => each && (each.value = values[index] || ""));
      filter();
    }),
  );
  // A browser may bring back what was typed before a reload.
  window.addEventListener("pageshow", () => {
    if (controls.some((each) => each && each.value)) {
      filter();
    }
  });
}

// Set before the body is read, so that a long table is never laid out in full.
document.documentElement.classList.add("scripted");

document.addEventListener("DOMContentLoaded", () => {
  document.querySelectorAll("ul.brief").forEach(offerUnfolding);
  document.querySelectorAll("table").forEach((table) => {
    const view = new TableView(table);
    if (table.closest("#requirements")) {
      offerFiltering(view);
    }
  });
  const fitTables = () => document.querySelectorAll("table").forEach(stackIfTooWide);
  // The header follows the page's width, but not the height of its tables.
  new ResizeObserver(fitTables).observe(document.querySelector("header") || document.body);
  fitTables();
});
