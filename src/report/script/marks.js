// Finding names in the picture, and marking them there.
/* global picture, centreOf */
/* exported data, places, signsOf, signOf, signsFor, thingsNamed, bestName, ring, markAttack */
/* exported attackSigns */

const data = JSON.parse(document.getElementById('data').textContent);
const places = new Map(); // from a name to the things that it stands for, such as r7 or c2
const rings = document.createElementNS(picture.namespaceURI, 'path');

/** @param {string} selector */
function signsOf(selector) {
    return [...picture.querySelectorAll(selector)];
}

/**
 * In a large matrix, several lines share a place in the picture.
 * @param {string} thing
 */
function signOf(thing) {
    const [bins, lines] = (picture.dataset[thing[0]] || '1 1').split(' ').map(Number);
    const bin = Math.floor((Number(thing.slice(1)) - 1) * bins / lines) + 1;
    return document.getElementById(thing[0] + bin);
}

/** @param {string[]} things */
function signsFor(things) {
    return [...new Set(things.map(signOf))].filter(Boolean);
}

/** @param {string} name */
function thingsNamed(name) {
    return [...places.get(name) || []];
}

/** @param {string} typed A whole name is best, and then the start or a part of one. */
function bestName(typed) {
    const wanted = typed.trim().toLowerCase().replace(/^(bus|line) +(?=\d)/, '');
    const fits = [
        name => name === `bus:${wanted}`, name => name === wanted,
        name => name === wanted.split('-').reverse().join('-'), name => name.startsWith(wanted),
        name => name.includes(wanted)
    ];
    const names = [...places.keys()];
    return fits.map(fit => names.find(name => fit(name.toLowerCase()))).find(Boolean);
}

/**
 * @param {string} kind a class
 * @param {Element[]} signs
 */
function mark(kind, signs) {
    signsOf(`.${kind}`).forEach(sign => sign.classList.remove(kind));
    signs.forEach(sign => sign.classList.add(kind));
}

/** @param {Element[]} signs A line of no length is a dot, which keeps its size at any zoom. */
function dotsAt(signs) {
    return signs.map(centreOf).map(({x, y}) => `M${x} ${y}h.1`).join('') || 'M0 0';
}

/** @param {Element[]} signs */
function ring(signs) {
    mark('found', signs);
    rings.setAttribute('d', dotsAt(signs.filter(sign => !sign.matches('.band, .l'))));
}

/**
 * @param {Element[]} hit
 * @param {Element[]} taken
 */
function markAttack(hit, taken) {
    mark('hit', hit);
    mark('taken', taken);
    ring([]);
    const dots = dotsAt(signsOf('.m.hit'));
    signsOf('.rim, .glow').forEach(spot => spot.setAttribute('d', dots));
}

/** Where the attack needs no sensor, it is what is unobservable. */
function attackSigns() {
    const sensors = signsOf('.m.hit, .n.taken, .band.row.hit');
    return sensors.length > 0 ? sensors : signsOf('.dark, .band.hit');
}

const namesOn = axis => Object.entries(data[axis]).map(([line, name]) => [name, axis + line]);
for (const [name, thing] of [...namesOn('r'), ...namesOn('c'), ...data.places.slice(1)])
    places.set(name, (places.get(name) || new Set()).add(thing));
rings.setAttribute('class', 'rings');
picture.append(rings);
