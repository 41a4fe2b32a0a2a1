// Moving about in the picture.
/* exported picture, frame, showWhole, zoomAtMarks, centreOf, pointAt, hasDragged, READABLE */

const READABLE = 1; // screen pixels to one of the picture
const CLOSEST = 1.8;
const MARGIN_PIXELS = 70;
const DRAG_PIXELS = 4;
const KEY_PIXELS = 60;

const picture = document.getElementById('picture');
const [, , wholeWidth, wholeHeight] = picture.getAttribute('viewBox').split(' ').map(Number);
const pointers = new Map();
let view = {x: 0, y: 0, scale: 0}; // the point in the middle, and how large it is shown
let framed = [];
let dragged = 0;

/** @param {{x: number, y: number, scale: number}} wanted */
function setView(wanted) {
    const {width, height} = picture.getBoundingClientRect();
    const clamp = (value, least, most) => Math.max(least, Math.min(value, most));
    const farthest = Math.min(width / wholeWidth, height / wholeHeight, 1.3);
    const scale = clamp(wanted.scale, farthest, CLOSEST);
    const [across, down] = [width / scale, height / scale];
    const middle = (at, span, all) => span >= all ? all / 2 : clamp(at, span / 2, all - span / 2);
    view = {x: middle(wanted.x, across, wholeWidth), y: middle(wanted.y, down, wholeHeight), scale};
    const [left, top] = [view.x - across / 2, view.y - down / 2];
    picture.setAttribute('viewBox', `${left} ${top} ${across} ${down}`);
}

function showWhole() {
    setView({...view, scale: 0});
}

/** @param {{clientX: number, clientY: number}} onScreen */
function pointAt({clientX, clientY}) {
    return new DOMPoint(clientX, clientY).matrixTransform(picture.getScreenCTM().inverse());
}

/** @param {Element} sign */
function centreOf(sign) {
    const {x, y, width, height} = sign.getBoundingClientRect();
    return pointAt({clientX: x + width / 2, clientY: y + height / 2});
}

/** @param {Element} sign */
function isInView(sign) {
    const own = sign.getBoundingClientRect(), all = picture.getBoundingClientRect();
    return own.left >= all.left && own.right <= all.right && own.top >= all.top &&
           own.bottom <= all.bottom;
}

/**
 * Brings all the signs into view, as near as they allow. Where that is a scale below `least`, it
 * goes to the first of them.
 * @param {Element[]} signs
 * @param {number} least
 */
function frame(signs, least = 0) {
    framed = signs;
    if (signs.length === 0 || (view.scale >= READABLE && signs.every(isInView)))
        return;
    const boxes = signs.map(sign => sign.getBoundingClientRect());
    const edge = (side, pick) => boxes.map(box => box[side]).reduce((a, b) => pick(a, b));
    const low = pointAt({clientX: edge('left', Math.min), clientY: edge('top', Math.min)});
    const high = pointAt({clientX: edge('right', Math.max), clientY: edge('bottom', Math.max)});
    const {width, height} = picture.getBoundingClientRect();
    const scale = Math.min((width - MARGIN_PIXELS) / (high.x - low.x),
                           (height - MARGIN_PIXELS) / (high.y - low.y), 1.2 * READABLE);
    const first = pointAt({clientX: boxes[0].left, clientY: boxes[0].top});
    if (scale < least)
        setView({x: first.x, y: first.y, scale: least});
    else
        setView({x: (low.x + high.x) / 2, y: (low.y + high.y) / 2, scale});
}

/**
 * @param {number} factor
 * @param {{x: number, y: number}} fixed the point that stays where it is
 */
function zoom(factor, fixed) {
    const scale = Math.min(view.scale * factor, CLOSEST), kept = view.scale / scale;
    const towards = axis => fixed[axis] + (view[axis] - fixed[axis]) * kept;
    setView({x: towards('x'), y: towards('y'), scale});
}

/**
 * It closes in on what is marked, unless the reader has moved away from that.
 * @param {number} factor
 */
function zoomAtMarks(factor) {
    const seen = framed.filter(isInView).map(centreOf), scale = view.scale * factor;
    const mean = axis => seen.reduce((sum, point) => sum + point[axis], 0) / seen.length;
    setView(seen.length > 0 ? {x: mean('x'), y: mean('y'), scale} : {...view, scale});
    if (seen.length > 0 && !framed.some(isInView))
        setView({x: seen[0].x, y: seen[0].y, scale});
}

/**
 * @param {number} right in pixels of the screen
 * @param {number} down
 */
function pan(right, down) {
    setView({x: view.x + right / view.scale, y: view.y + down / view.scale, scale: view.scale});
}

/** The middle of the fingers, and how far apart they are. */
function grip() {
    const [a, b = a] = pointers.values();
    const spread = Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    return {clientX: (a.clientX + b.clientX) / 2, clientY: (a.clientY + b.clientY) / 2, spread};
}

/** @param {PointerEvent} event */
function onPointerMove(event) {
    if (!pointers.has(event.pointerId))
        return;
    const before = grip();
    pointers.set(event.pointerId, event);
    const now = grip();
    dragged += Math.hypot(before.clientX - now.clientX, before.clientY - now.clientY);
    pan(before.clientX - now.clientX, before.clientY - now.clientY);
    if (before.spread > 0)
        zoom(now.spread / before.spread, pointAt(now));
}

function hasDragged() {
    return dragged > DRAG_PIXELS;
}

/** @param {KeyboardEvent} event */
function onPictureKey(event) {
    const action = {
        'ArrowLeft': () => pan(-KEY_PIXELS, 0),
        'ArrowRight': () => pan(KEY_PIXELS, 0),
        'ArrowUp': () => pan(0, -KEY_PIXELS),
        'ArrowDown': () => pan(0, KEY_PIXELS),
        '+': () => zoomAtMarks(1.6),
        '-': () => zoomAtMarks(1 / 1.6),
    }[event.key];
    if (!action || event.ctrlKey || event.altKey || event.metaKey)
        return;
    event.preventDefault();
    action();
}

/** @param {WheelEvent} event Without Ctrl, the wheel scrolls the page. */
function onWheel(event) {
    if (!event.ctrlKey)
        return;
    event.preventDefault();
    zoom(event.deltaY < 0 ? 1.25 : 0.8, pointAt(event));
}

picture.tabIndex = 0;
picture.addEventListener('keydown', onPictureKey);
picture.addEventListener('wheel', onWheel, {passive: false});
picture.addEventListener('pointerdown', event => {
    dragged = 0;
    if (event.button === 0)
        pointers.set(event.pointerId, event);
});
addEventListener('pointermove', onPointerMove);
for (const end of ['pointerup', 'pointercancel'])
    addEventListener(end, event => pointers.delete(event.pointerId));
addEventListener('resize', () => setView(view));
addEventListener('beforeprint',
                 () => picture.setAttribute('viewBox', `0 0 ${wholeWidth} ${wholeHeight}`));
addEventListener('afterprint', () => setView(view));
