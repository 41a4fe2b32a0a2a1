// The words about the attack that is chosen.
/* global element, data */
/* exported panel, attackThrough, describe */

const panel = document.getElementById('attack');

/** @param {number[]} runs the first and the last of each */
function expand(runs) {
    const lines = [];
    for (let i = 0; i < runs.length; i += 2)
        for (let line = runs[i]; line <= runs[i + 1]; line++)
            lines.push(line);
    return lines;
}

/** @param {number} row */
function attackThrough(row) {
    const {r = [], c = [], d = []} = data.attacks[data.through[row]] || {};
    return {r: expand(r), c: expand(c), d: expand(d)};
}

/**
 * As the page itself writes a list.
 * @param {string} heading
 * @param {'r'|'c'|'d'} axis rows, columns or devices
 * @param {number[]} lines
 */
function listOf(heading, axis, lines) {
    const paragraph = element('p', element('b', `${heading} (${lines.length}):`), ' ');
    const rest = element('span');
    lines.slice(0, data.most).forEach((line, i) => {
        const between = i + 1 === lines.length ? ' and ' : ', ';
        const holder = lines.length > data.whole && i >= data.named ? rest : paragraph;
        holder.append(i === 0 ? '' : between, element('code', data[axis][line]));
    });
    if (lines.length > data.most)
        rest.append(` and ${lines.length - data.most} that this page has no room for`);
    rest.className = 'more';
    rest.dataset.count = lines.length - data.named;
    paragraph.append(rest.firstChild ? rest : '');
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

/**
 * @param {HTMLTableRowElement} tr
 * @param {{r: number[], c: number[], d: number[]}} attack
 */
function describe(tr, {r, c, d}) {
    const name = element('code', tr.cells[0].textContent), index = tr.cells[1].textContent.trim();
    if (r.length === 0)
        panel.replaceChildren(element('h3', name), element('p', whyNoAttack(index)));
    else
        panel.replaceChildren(
            element('h3', 'The smallest attack through ', name, `: ${sizeInWords(index)}`),
            d.length > 0 ? listOf(data.taken, 'd', d) : '', listOf(data.attacked, 'r', r),
            listOf(data.shifted, 'c', c));
    panel.scrollTop = 0;
}
