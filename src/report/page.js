// Choosing an attack, sorting, filtering and zooming. The page is complete without any of it.
// Users' text is only ever put in with textContent or as a text node.
'use strict';

const FILTER_FROM_ROWS = 12;
const DRAG_PIXELS = 4;
const CLICK_PIXELS = 12;

const data = JSON.parse(document.getElementById('data').textContent);
const picture = document.getElementById('picture');
const panel = document.getElementById('attack');
const ranking = document.querySelector('#ranking tbody');
const rowElements = new Map([...ranking.rows].map(tr => [Number(tr.dataset.row), tr]));

/**
 * @param {string} name
 * @param {...(Node|string)} children
 */
function element(name, ...children) {
    const made = document.createElement(name);
    made.append(...children);
    return made;
}

/**
 * @param {string} text
 * @param {string} label
 * @param {function()} action
 */
function button(text, label, action) {
    const made = element('button', text);
    made.title = label;
    made.addEventListener('click', action);
    return made;
}

// ---- Zooming

const whole = picture.getAttribute('viewBox').split(' ').map(Number);
let view = whole;

/** @param {number[]} box left, top, width and height */
function setView([x, y, width, height]) {
    const clamp = (value, most) => Math.max(0, Math.min(value, most));
    view = [clamp(x, whole[2] - width), clamp(y, whole[3] - height), width, height];
    picture.setAttribute('viewBox', view.join(' '));
}

/**
 * @param {number} factor
 * @param {{x: number, y: number}} fixed the point that stays where it is
 */
function zoom(factor, fixed = {x: view[0] + view[2] / 2, y: view[1] + view[3] / 2}) {
    const closest = Math.min(0.6, 520 / Math.max(whole[2], whole[3]));
    const share = Math.max(closest, Math.min(view[2] / whole[2] / factor, 1));
    const change = share * whole[2] / view[2];
    setView([
        fixed.x - (fixed.x - view[0]) * change, fixed.y - (fixed.y - view[1]) * change,
        share * whole[2], share * whole[3]
    ]);
}

/** @param {MouseEvent} event */
function pointAt(event) {
    const onScreen = new DOMPoint(event.clientX, event.clientY);
    return onScreen.matrixTransform(picture.getScreenCTM().inverse());
}

/** @param {Element} sign a meter or a bus, which a transform puts in its place */
function placeOf(sign) {
    const {e, f} = sign.transform.baseVal.getItem(0).matrix;
    return {x: e, y: f};
}

function attackedMeters() {
    return [...picture.querySelectorAll('.m.hit')].map(placeOf);
}

/** Where the attack needs no sensor, this goes to the first thing that is unobservable. */
function attackPlaces() {
    const dark = picture.querySelector('.dark');
    if (picture.querySelector('.m.hit') || !dark)
        return attackedMeters();
    return [dark.matches('.n') ? placeOf(dark) : dark.getBBox()];
}

function zoomToAttack() {
    const places = attackPlaces();
    if (places.length === 0)
        return;
    const xs = places.map(place => place.x), ys = places.map(place => place.y);
    const [left, right, top, bottom] =
        [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const screen = picture.getBoundingClientRect();
    const scaleFor = (across, down) => Math.min(screen.width / across, screen.height / down);
    const near = scaleFor(right - left + 800, bottom - top + 400);
    const share = Math.min(1, scaleFor(whole[2], whole[3]) / near);
    const width = share * whole[2], height = share * whole[3];
    setView([(left + right - width) / 2, (top + bottom - height) / 2, width, height]);
}

function addZoomButtons() {
    const bar = element('div', button('+', 'Zoom in', () => zoom(1.6)),
                        button('\u2212', 'Zoom out', () => zoom(1 / 1.6)),
                        button('All', 'Show everything', () => setView(whole)));
    if (picture.querySelector('.net'))
        bar.append(button('Attack', 'Zoom to the attack', zoomToAttack));
    bar.className = 'zoom';
    picture.after(bar);
}

/** @param {WheelEvent} event */
function onWheel(event) {
    // Until the reader has zoomed in, a plain wheel scrolls the page.
    if (view[2] >= whole[2] && !event.ctrlKey)
        return;
    event.preventDefault();
    zoom(event.deltaY < 0 ? 1.25 : 0.8, pointAt(event));
}

/** @param {PointerEvent} down */
function onPointerDown(down) {
    const held = pointAt(down);
    let hasMoved = false;
    const onMove = event => {
        const distance = Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY);
        hasMoved = hasMoved || distance > DRAG_PIXELS;
        const now = pointAt(event);
        if (hasMoved)
            setView([view[0] + held.x - now.x, view[1] + held.y - now.y, view[2], view[3]]);
    };
    const onUp = () => {
        removeEventListener('pointermove', onMove);
        if (!hasMoved)
            chooseInPicture(down);
    };
    addEventListener('pointermove', onMove);
    addEventListener('pointerup', onUp, {once: true});
}

// ---- Attacks

/** @param {number[]} runs the first and the last of each */
function expand(runs) {
    const lines = [];
    for (let i = 0; i < runs.length; i += 2)
        for (let line = runs[i]; line <= runs[i + 1]; line++)
            lines.push(line);
    return lines;
}

/**
 * In a large matrix, several lines share a place in the picture.
 * @param {'r'|'c'} axis
 * @param {number} line
 */
function idOf(axis, line) {
    const [places, lines] = (picture.dataset[axis] || '1 1').split(' ').map(Number);
    return axis + (Math.floor((line - 1) * places / lines) + 1);
}

/** @param {{r: number[], c: number[]}} attack */
function markInPicture(attack) {
    for (const marked of picture.querySelectorAll('.hit'))
        marked.classList.remove('hit');
    for (const axis of ['r', 'c'])
        for (const line of attack[axis]) {
            const sign = document.getElementById(idOf(axis, line));
            if (sign)
                sign.classList.add('hit');
        }
    const dots = attackedMeters().map(({x, y}) => `M${x} ${y}h.1`).join('');
    for (const spot of picture.querySelectorAll('.rim, .glow'))
        spot.setAttribute('d', dots || 'M0 0');
}

/**
 * @param {string} heading
 * @param {'r'|'c'|'d'} axis rows, columns or devices
 * @param {number[]} lines
 */
function listOf(heading, axis, lines) {
    const paragraph = element('p', element('b', `${heading} (${lines.length}):`), ' ');
    const shown = lines.length <= data.whole ? lines : lines.slice(0, data.named);
    shown.forEach((line, i) => {
        const between = i + 1 === lines.length ? ' and ' : ', ';
        paragraph.append(i === 0 ? '' : between, element('code', data[axis][line]));
    });
    if (shown.length < lines.length)
        paragraph.append(` and ${lines.length - shown.length} more`);
    return paragraph;
}

/** @param {string} index as the table has it */
function sizeInWords(index) {
    const [lower, upper] = index.split(' to ');
    const noun = (upper || lower) === '1' ? data.one : data.many;
    return upper ? `${upper} ${noun}, not proved to be the least (at least ${lower})`
                 : `${lower} ${noun}`;
}

/** @param {string} index */
function whyNoAttack(index) {
    if (index === 'protected')
        return 'It is protected, so it is taken to be true.';
    if (index === 'none')
        return 'No attack can falsify it unseen.';
    return 'Its attack is not stored in this page; the command "attack --sensor" gives it.';
}

/** @param {...(Node|string)} parts */
function showInPanel(...parts) {
    panel.replaceChildren(...parts);
    panel.scrollTop = 0;
    // It sticks only as far as the picture reaches, and the table may reach further.
    panel.scrollIntoView({block: 'nearest'});
}

/** @param {number} row */
function choose(row) {
    const tr = rowElements.get(row);
    const stored = data.attacks[data.through[row]];
    const attack = {r: expand(stored ? stored.r : []), c: expand(stored ? stored.c : [])};
    for (const chosen of ranking.querySelectorAll('.chosen'))
        chosen.classList.remove('chosen');
    markInPicture(attack);
    if (!tr) {
        showInPanel(element('h3', 'Not one of the weakest'), element('p', whyNoAttack('')));
        return;
    }
    tr.classList.add('chosen');
    const name = element('code', tr.cells[0].textContent), index = tr.cells[1].textContent.trim();
    if (stored)
        showInPanel(
            element('h3', 'The smallest attack through ', name, `: ${sizeInWords(index)}`),
            stored.d ? listOf(data.taken, 'd', expand(stored.d)) : '',
            listOf('Sensors attacked', 'r', attack.r), listOf('States shifted', 'c', attack.c));
    else
        showInPanel(element('h3', name), element('p', whyNoAttack(index)));
}

/**
 * Seen from afar a meter is a speck, so the nearest one will do.
 * @param {PointerEvent} event
 */
function nearestMeter(event) {
    const at = pointAt(event);
    let nearest = null, least = CLICK_PIXELS / picture.getScreenCTM().a;
    for (const meter of picture.querySelectorAll('.m')) {
        const {x, y} = placeOf(meter);
        const distance = Math.hypot(x - at.x, y - at.y);
        if (distance < least)
            [nearest, least] = [meter, distance];
    }
    return nearest;
}

/** @param {PointerEvent} event */
function chooseInPicture(event) {
    const sign = event.target.closest('[id^="r"]:is(.m, .band)') || nearestMeter(event);
    if (!sign)
        return;
    const weakest = [...rowElements.keys()].find(row => idOf('r', row) === sign.id);
    choose(weakest);
    const tr = rowElements.get(weakest), box = ranking.closest('.scroll');
    if (tr)
        box.scrollTop = tr.offsetTop - box.clientHeight / 2;
}

/** @param {Event} event */
function chooseInTable(event) {
    const tr = event.target.closest('tr');
    if (!tr || (event.type === 'keydown' && event.key !== 'Enter'))
        return;
    choose(Number(tr.dataset.row));
    if (view[2] < whole[2])
        zoomToAttack();
}

// ---- Tables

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
    const keyed = [...body.rows].map(tr => [tr.cells[heading.cellIndex].textContent.trim(), tr]);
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

/** @param {HTMLTableElement} table */
function addFilter(table) {
    const input = element('input');
    Object.assign(input, {type: 'search', placeholder: 'Filter', ariaLabel: 'Filter the table'});
    input.addEventListener('input', () => {
        const wanted = input.value.trim().toLowerCase();
        for (const tr of table.tBodies[0].rows)
            tr.hidden = ![...tr.cells].some(cell => cellMatches(cell, wanted));
    });
    table.parentNode.before(input);
}

/** @param {HTMLTableElement} table */
function makeSortable(table) {
    for (const heading of table.tHead.rows[0].cells)
        heading.replaceChildren(button(heading.textContent, 'Sort', () => sortBy(table, heading)));
    if (table.tBodies[0].rows.length >= FILTER_FROM_ROWS)
        addFilter(table);
}

document.body.classList.add('scripted');
document.querySelectorAll('table.sortable').forEach(makeSortable);
rowElements.forEach(tr => tr.tabIndex = 0);
ranking.addEventListener('click', chooseInTable);
ranking.addEventListener('keydown', chooseInTable);
picture.addEventListener('pointerdown', onPointerDown);
picture.addEventListener('wheel', onWheel, {passive: false});
addZoomButtons();
// A long flowsheet is only a strip when all of it shows.
if (picture.querySelector('.far .tip'))
    zoomToAttack();
addEventListener('beforeprint', () => setView(whole));
