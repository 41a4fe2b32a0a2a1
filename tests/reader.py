"""What a test can do in any browser, given its `value`, `drag` and `press`."""
import json


class Reader:
    def each(self, selector, expression):
        """The expression's value for each element `e` that matches."""
        return self.value(
            f"[...document.querySelectorAll({json.dumps(selector)})].map(e => {expression})")

    def texts(self, selector):
        return self.each(selector, "e.textContent.trim()")

    def centre(self, selector, block="center"):
        """Scrolls to the first element that matches, and gives its place on screen."""
        return self.value(f"""(() => {{
            const e = document.querySelector({json.dumps(selector)});
            e.scrollIntoView({{block: "{block}"}});
            const box = e.getBoundingClientRect();
            return [box.x + box.width / 2, box.y + box.height / 2]}})()""")

    def click(self, selector, block="center"):
        """`block` is where the element is scrolled to first, as in scrollIntoView."""
        self.drag(selector, 0, 0, block)

    def type(self, selector, text):
        self.click(selector)
        self.insert(text)

    def boxes(self, selector):
        return self.each(selector, "e.getBoundingClientRect().toJSON()")
