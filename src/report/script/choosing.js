// Showing in the picture whatever the reader chooses: a sensor's attack, a row, or a name.
/* global element, button, fold, enliven, makeCurrent, panel, attackThrough, describe */
/* global picture, frame, showWhole, zoomAtMarks, pointAt, hasDragged, READABLE */
/* global data, places, signsOf, signOf, signsFor, thingsNamed, bestName, ring, markAttack */
/* global attackSigns */

const CLICK_PIXELS = 12;
const PHONE_PIXELS = 600;

const ranking = document.querySelector('#ranking tbody');
const rowElements = new Map([...ranking.rows].map(tr => [Number(tr.dataset.row), tr]));
const message = element('p');
const first = {panel: [...panel.childNodes], hit: signsOf('.hit'), taken: signsOf('.taken')};

/**
 * @param {string} words
 * @param {Element} [origin] where the reader was
 */
function revealPicture(words, origin) {
    const back = () => {
        origin.scrollIntoView({block: 'center'});
        origin.focus();
    };
    message.textContent = words;
    if (origin && !origin.closest('#explorer'))
        message.append(' ', button('Back', 'Back to where you were', back));
    panel.scrollIntoView({block: 'nearest'});
    picture.parentNode.scrollIntoView({block: 'nearest'});
}

/**
 * @param {string} name
 * @param {string[]} things
 * @param {Element} [origin]
 */
function show(name, things, origin) {
    const signs = signsFor(things);
    ring(signs);
    frame(signs);
    revealPicture(signs.length > 0 ? `Marked: ${name}` : `${name} is not in the picture.`, origin);
}

/** @param {ParentNode} part Its long lists are folded, and its names lead to their places. */
function enlivenNames(part) {
    part.querySelectorAll('.more').forEach(fold);
    for (const code of part.querySelectorAll('code'))
        if (!code.closest('.list') && places.has(code.textContent)) {
            code.setAttribute('role', 'link');
            code.tabIndex = 0;
        }
}

/** @param {HTMLTableRowElement} [tr] */
function markRow(tr) {
    document.querySelectorAll('.chosen').forEach(other => other.classList.remove('chosen'));
    makeCurrent(tr);
    if (tr)
        tr.classList.add('chosen');
}

/**
 * @param {number} row
 * @param {Element} origin
 */
function choose(row, origin) {
    const tr = rowElements.get(row), attack = attackThrough(row);
    const own = signsFor([`r${row}`]), box = ranking.closest('.scroll');
    markAttack(signsFor(['r', 'c'].flatMap(axis => attack[axis].map(line => axis + line))),
               signsFor(attack.d.flatMap(line => thingsNamed(data.d[line]))));
    ring(own);
    frame(attack.r.length > 0 ? [...own, ...attackSigns()] : own);
    markRow(tr);
    describe(tr, attack);
    enlivenNames(panel);
    if (origin !== tr)
        box.scrollTop = tr.offsetTop - box.clientHeight / 2;
    revealPicture('', origin);
}

/** @param {MouseEvent|KeyboardEvent} event */
function followName(event) {
    const code = event.target.closest('code[role]');
    if (!code || (event.type === 'keydown' && event.key !== 'Enter'))
        return;
    const things = thingsNamed(code.textContent), row = Number(things[0].replace(/^r/, ''));
    if (things.length === 1 && rowElements.has(row) && !panel.contains(code))
        choose(row, code);
    else
        show(code.textContent, things, code);
}

/** @param {HTMLTableRowElement} tr */
function chooseRow(tr) {
    if (tr.dataset.row) {
        choose(Number(tr.dataset.row), tr);
        return;
    }
    const names = [...tr.querySelectorAll('code')].map(code => code.textContent);
    const things = tr.dataset.show ? tr.dataset.show.trim().split(' ') : names.flatMap(thingsNamed);
    tr.querySelectorAll('.unfold').forEach(opener => opener.click());
    markRow(tr);
    show(names.slice(0, 3).join(', ') + (names.length > 3 ? ' and more' : ''), things, tr);
}

/**
 * Seen from afar a meter is a speck, so the nearest one will do.
 * @param {MouseEvent} event
 */
function nearestMeter(event) {
    const at = pointAt(event);
    let nearest = null, least = CLICK_PIXELS / picture.getScreenCTM().a;
    for (const meter of signsOf('.m')) {
        const {e, f} = meter.transform.baseVal.getItem(0).matrix;
        if (Math.hypot(e - at.x, f - at.y) < least)
            [nearest, least] = [meter, Math.hypot(e - at.x, f - at.y)];
    }
    return nearest;
}

/** @param {MouseEvent} event */
function chooseInPicture(event) {
    const sign = event.target.closest('.m, .band.row') || nearestMeter(event);
    if (!sign || hasDragged())
        return;
    const weakest = [...rowElements.keys()].find(row => signOf(`r${row}`) === sign);
    if (weakest)
        choose(weakest, picture);
    else
        message.textContent = 'That one is not in the table of the weakest.';
}

/** On a phone the whole would be too small to read, so there it starts at the attack. */
function showFirstView() {
    showWhole();
    markAttack(first.hit, first.taken);
    markRow();
    panel.replaceChildren(...first.panel);
    message.textContent = '';
    const signs = attackSigns();
    frame(signs.length > 0 ? signs : signsOf('.n, .band'), READABLE);
    if (picture.getBoundingClientRect().width >= PHONE_PIXELS)
        showWhole();
}

function addTools() {
    const input = element('input');
    const find = () => {
        const name = bestName(input.value);
        if (input.value.trim() !== '')
            show(name || input.value, thingsNamed(name));
    };
    Object.assign(input, {type: 'search', placeholder: 'Find', autocomplete: 'off'});
    input.setAttribute('aria-label', 'Find a name in the picture');
    input.addEventListener('input', find);
    input.addEventListener('keydown', event => event.key === 'Enter' && find());
    const bar = element('div', input, button('+', 'Zoom in', () => zoomAtMarks(1.6)),
                        button('\u2212', 'Zoom out', () => zoomAtMarks(1 / 1.6)),
                        button('All', 'Show everything', showWhole),
                        button('Attack', 'Zoom to the attack', () => frame(attackSigns())),
                        button('Start', 'Return to the first view', showFirstView));
    bar.className = 'tools';
    message.setAttribute('role', 'status');
    picture.before(bar);
    picture.after(message);
}

document.body.classList.add('scripted');
enlivenNames(document);
document.querySelectorAll('table.sortable').forEach(table => enliven(table, chooseRow));
document.addEventListener('click', followName);
document.addEventListener('keydown', followName);
picture.addEventListener('click', chooseInPicture);
panel.tabIndex = 0;
addTools();
showFirstView();
