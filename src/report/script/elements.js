// The page's scripts are joined into one, in the order of Makefile.am. The page is complete without
// them. Users' text is only ever put in with textContent or as a text node.
/* exported element, button, fold */
'use strict';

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

/** @param {HTMLElement} rest the end of a long list, which a button then stands for */
function fold(rest) {
    const opener = button(`and ${rest.dataset.count} more`, 'Show the rest', () => {
        rest.hidden = false;
        if (opener === document.activeElement)
            rest.querySelector('code').focus();
        holder.remove();
    });
    const holder = element('span', ' ', opener);
    opener.className = 'unfold';
    opener.tabIndex = rest.closest('.list') ? -1 : 0; // there, choosing the row opens it
    rest.hidden = true;
    rest.before(holder);
}
