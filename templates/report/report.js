"use strict";
(() => {
  const byId = (id) => document.getElementById(id);
  const table = byId("comparison-table");
  const headings = [...table.tHead.rows[0].cells];
  const rows = [...table.tBodies[0].rows];
  const controls = byId("controls");
  const textOf = (cell) => cell.dataset.text ?? cell.dataset.value ?? cell.textContent.trim();
  const say = (message) => { byId("status").textContent = message; };

  function filter() {
    const words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
    const choices = [...controls.querySelectorAll("select")].filter((each) => each.value);
    for (const row of rows) {
      const text = [row.textContent, row.dataset.regulator, row.dataset.sector].join(" ").toLowerCase();
      row.hidden = !(words.every((word) => text.includes(word))
        && choices.every((each) => row.dataset[each.dataset.filter] === each.value)
        && (!byId("with-wacc").checked || row.dataset.wacc === "1"));
    }
    say(`${rows.filter((row) => !row.hidden).length} of ${rows.length} rows`);
  }

  function sort(heading) {
    const at = heading.cellIndex;
    const numeric = heading.classList.contains("num");
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    const keyOf = (row) => (numeric ? row.cells[at].dataset.value ?? "" : textOf(row.cells[at]));
    headings.forEach((each) => each.removeAttribute("aria-sort"));
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    rows.sort((one, other) => {
      const [a, b] = [keyOf(one), keyOf(other)];
      if (a === "" || b === "") return (a === "") - (b === ""); // blanks last, either way
      return sign * (numeric ? a - b : a.localeCompare(b));
    });
    table.tBodies[0].append(...rows);
  }

  // The rows on show, with their marks put into words. Text that a spreadsheet would run is quoted.
  function shown() {
    const inert = (text) => (/^\s*[=+\-@]/.test(text) && !/^-[\d.]+$/.test(text) ? `'${text}` : text);
    const body = rows.filter((row) => !row.hidden)
      .map((row) => [...[...row.cells].map(textOf), row.dataset.notes]);
    return [[...headings.map((each) => each.textContent), "Notes"], ...body]
      .map((cells) => cells.map((text) => inert(text.replace(/\s+/g, " "))));
  }

  function copy() {
    const grid = shown();
    const copied = document.createElement("table");
    for (const cells of grid) {
      const row = copied.insertRow();
      cells.forEach((text) => { row.insertCell().textContent = text; });
    }
    // Unlike navigator.clipboard, this works on a page opened from a file.
    document.addEventListener("copy", (event) => {
      event.clipboardData.setData("text/html", copied.outerHTML);
      event.clipboardData.setData("text/plain", grid.map((cells) => cells.join("\t")).join("\n"));
      event.preventDefault();
    }, { once: true });
    say(document.execCommand("copy") ? `Copied ${grid.length - 1} rows` : "The browser refused to copy");
  }

  function save() {
    const quoted = (text) => (/[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
    const csv = shown().map((cells) => cells.map(quoted).join(",")).join("\r\n");
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob(["\ufeff", csv], { type: "text/csv" }));
    link.download = "precedents.csv";
    link.click();
  }

  for (const heading of headings) {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    heading.append(button);
    heading.addEventListener("click", () => sort(heading));
  }
  controls.addEventListener("input", filter);
  controls.addEventListener("submit", (event) => event.preventDefault());
  byId("copy").addEventListener("click", copy);
  byId("save").addEventListener("click", save);
  window.addEventListener("beforeprint", () => {
    document.querySelectorAll("details").forEach((each) => { each.open = true; });
  });
  controls.hidden = false;
  filter();
})();
