// Sorting and filtering a table, and moving through its rows with one tab stop.
/* global element, button */
/* exported enliven, makeCurrent */

const FILTER_FROM_ROWS = 12;
const ROW_STEPS = {ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: 1e9, Home: -1e9};

const collator = new Intl.Collator('en', {numeric: true});

/**
 * @param {string} a
 * @param {string} b
 */
function compareCells(a, b) {
    return Number(a) - Number(b) || collator.compare(a, b);
}

/**
 * @param {HTMLTableElement} table
 * @param {HTMLTableCellElement} heading
 */
function sortBy(table, heading) {
    const sign = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
    for (const other of heading.parentNode.cells)
        other.removeAttribute('aria-sort');
    heading.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
    const body = table.tBodies[0];
    const keyOf = cell => cell.dataset.key || cell.textContent.trim();
    const keyed = [...body.rows].map(tr => [keyOf(tr.cells[heading.cellIndex]), tr]);
    keyed.sort((a, b) => sign * compareCells(a[0], b[0]));
    body.replaceChildren(...keyed.map(pair => pair[1]));
}

/**
 * As in the shell. Only the last star is ever tried again, whereas a regular expression would try
 * them all, in exponential time.
 * @param {string[]} wildcard its characters
 * @param {string[]} text
 */
function wildcardMatches(wildcard, text) {
    let w = 0, t = 0, afterStar = 0, retry = 0;
    while (t < text.length) {
        if (wildcard[w] === '*')
            [afterStar, retry] = [++w, t];
        else if (wildcard[w] === '?' || wildcard[w] === text[t])
            [w, t] = [w + 1, t + 1];
        else if (afterStar > 0)
            [w, t] = [afterStar, ++retry];
        else
            return false;
    }
    return wildcard.slice(w).every(character => character === '*');
}

/**
 * A label may itself hold a * or a ?, so the plain search always counts.
 * @param {HTMLTableCellElement} cell
 * @param {string} wanted in lower case
 */
function cellMatches(cell, wanted) {
    const text = cell.textContent.trim().toLowerCase();
    const isWildcard = /[*?]/.test(wanted);
    return text.includes(wanted) || (isWildcard && wildcardMatches([...wanted], [...text]));
}

/** @param {HTMLTableRowElement} [tr] the row that Tab comes to */
function makeCurrent(tr) {
    if (!tr)
        return;
    for (const other of tr.parentNode.querySelectorAll('tr[tabindex]'))
        if (other !== tr)
            other.removeAttribute('tabindex');
    tr.tabIndex = 0;
}

/** @param {HTMLTableElement} table */
function shownRows(table) {
    return [...table.tBodies[0].rows].filter(tr => !tr.hidden);
}

/** @param {HTMLTableElement} table */
function addFilter(table) {
    const input = element('input'), message = element('p');
    const apply = () => {
        const wanted = input.value.trim().toLowerCase();
        for (const tr of table.tBodies[0].rows)
            tr.hidden = wanted !== '' && ![...tr.cells].some(cell => cellMatches(cell, wanted));
        const [first] = shownRows(table);
        makeCurrent(first);
        message.textContent = first ? '' : `No row matches "${input.value.trim()}".`;
    };
    // Otherwise a browser would put the text in again after Back, and not tell the script.
    Object.assign(input, {type: 'search', placeholder: 'Filter', autocomplete: 'off'});
    input.setAttribute('aria-label', 'Filter the table');
    input.addEventListener('input', apply);
    addEventListener('pageshow', apply);
    message.setAttribute('role', 'status');
    table.parentNode.before(input);
    table.after(message);
}

/**
 * @param {KeyboardEvent} event
 * @return {HTMLTableRowElement|undefined} the row that the key has moved to
 */
function stepThroughRows(event) {
    if (!(event.key in ROW_STEPS) || event.altKey)
        return undefined;
    const rows = shownRows(event.target.closest('table'));
    const wanted = rows.indexOf(event.target.closest('tr')) + ROW_STEPS[event.key];
    const tr = rows[Math.max(0, Math.min(wanted, rows.length - 1))];
    event.preventDefault();
    makeCurrent(tr);
    tr.focus();
    return tr;
}

/**
 * @param {HTMLTableElement} table
 * @param {function(HTMLTableRowElement)} choose
 */
function enliven(table, choose) {
    const body = table.tBodies[0];
    for (const heading of table.tHead.rows[0].cells)
        heading.replaceChildren(button(heading.textContent, 'Sort', () => sortBy(table, heading)));
    if (body.rows.length >= FILTER_FROM_ROWS)
        addFilter(table);
    makeCurrent(body.rows[0]);
    body.addEventListener('click', event => {
        const tr = event.target.closest('tr');
        if (tr && !event.target.closest('button'))
            choose(tr);
    });
    body.addEventListener('keydown', event => {
        const tr = stepThroughRows(event);
        // Only the table beside the picture can show each row without leaving the window.
        if (tr && table.closest('#ranking'))
            choose(tr);
        else if (event.key === 'Enter')
            choose(event.target.closest('tr'));
    });
}
