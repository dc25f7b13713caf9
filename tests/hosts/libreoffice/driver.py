"""Run by LibreOffice's Python: works a headless Calc through a named pipe, as a user would.

It answers `CalcHost` with the extension's own `Workbook`, and a few requests of the tests' own.
A call through the pipe is slow, and reading a sheet takes thousands. So Calc can also load this
file as a macro, and then each request is only passed to `answer_inside`.
"""

import importlib.util
import json
import os
import sys
import threading
import time
from functools import lru_cache
from pathlib import Path

INSIDE = "vnd.sun.star.script:driver.py$answer_inside?language=Python&location=user"


def connect(pipe):
    import uno
    from com.sun.star.connection import NoConnectException

    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    for _ in range(1200):
        try:
            return resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        except NoConnectException:
            time.sleep(0.1)
    raise TimeoutError("LibreOffice did not start")


def leave_with(context):
    """If Calc crashes, the test must fail and not wait for ever."""
    try:
        while True:
            time.sleep(1)
            context.getServiceManager()
    finally:
        os._exit(1)


def import_apart(extension):
    """The extension's package as `driven`, so that it shares no state with the installed one."""
    start = Path(extension, "shaftline_calc", "__init__.py")
    spec = importlib.util.spec_from_file_location("driven", start)
    sys.modules["driven"] = importlib.util.module_from_spec(spec)


def new_user(context, extension):
    """Gives a function that answers a request, both as lines of JSON."""
    import uno
    from com.sun.star.beans import NamedValue

    import_apart(extension)
    from driven import cells
    from driven.function_window import FunctionWindow
    from driven.services import create, dispatch, properties
    from driven.workbook import Workbook, answer

    class User(Workbook):
        cancels_at = None

        def open(self, path, read_only=False):
            if self._document:
                self._document.close(True)
            address = uno.systemPathToFileUrl(path) if path else "private:factory/scalc"
            desktop = create(context, "frame.Desktop")
            options = properties(ReadOnly=read_only)
            self._document = desktop.loadComponentFromURL(address, "_blank", 0, options)
            self._document.CurrentController.Frame.activate()

        def menu(self):
            """Each entry's title and address, as LibreOffice read them from the extension."""

            def entries(node):
                found = {}
                for name in sorted(node.Submenu.ElementNames):
                    one = node.Submenu.getByName(name)
                    found.update({one.Title: one.URL} if one.Title else {})
                    found.update(entries(one))
                return found

            bar = create(
                context, "configuration.ConfigurationProvider"
            ).createInstanceWithArguments(
                "com.sun.star.configuration.ConfigurationAccess",
                properties(nodepath="/org.openoffice.Office.Addons/AddonUI/OfficeMenuBar"),
            )
            return list(entries(bar.getByName("org.shaftline.calc")).items())

        def choose(self, title):
            dispatch(context, self._document, dict(self.menu())[title])

        def click(self, title):
            self.choose(title)
            return self.last("LastReply")

        def last(self, what):
            service = context.ServiceManager.createInstance("org.shaftline.Calc")
            return service.execute((NamedValue(what, None),))

        def type(self, cell, text):
            dispatch(context, self._document, ".uno:GoToCell", ToPoint=cell)
            dispatch(context, self._document, ".uno:EnterString", StringName=text)

        def type_array(self, area, formula):
            self._sheet(self.active_sheet()).getCellRangeByName(area).setArrayFormula(formula)

        def control_shift_enter(self, area, formula):
            dispatch(context, self._document, ".uno:GoToCell", ToPoint=area)
            dispatch(context, self._document, ".uno:InsertMatrix", Formula=formula)

        def set_and_read(self, cell, formula):
            """As a macro would, with no pause in between."""
            target = self._sheet(self.active_sheet()).getCellRangeByName(cell)
            target.setFormula(formula)
            return [target.Value, target.getError()]

        def calculate_by_hand(self):
            self._document.enableAutomaticCalculation(False)

        def set_locale(self, name):
            provider = create(context, "configuration.ConfigurationProvider")
            settings = provider.createInstanceWithArguments(
                "com.sun.star.configuration.ConfigurationUpdateAccess",
                properties(nodepath="/org.openoffice.Setup/L10N"),
            )
            settings.ooSetupSystemLocale = name
            settings.commitChanges()

        def find_function(self, functions, found, topic):
            """Type into Function help, whose search gives `found`. Gives its list and formula."""
            window = FunctionWindow(self, functions, lambda words: found)
            window.dialog.getControl("topic").selectItem(topic, True)
            window.dialog.getControl("words").setText("some words")
            try:
                return [window.dialog.getControl("names").Items, window.formula()]
            finally:
                window.dialog.dispose()

        def lock_structure(self):
            self._document.protect("")

        def shown(self, sheet):
            """Every cell as it shows now. `read` would first calculate a newly opened workbook."""
            return list(cells.read(self._document, self._sheet(sheet)).values())

        def selection(self):
            return self._active_cell().AbsoluteName.rpartition(".")[2]

        def undo(self):
            self._document.UndoManager.undo()

        def undo_titles(self):
            return self._document.UndoManager.AllUndoActionTitles

        def can_undo(self):
            return self._document.UndoManager.isUndoPossible()

        def protect(self, sheet):
            self._sheet(sheet).protect("")

        def is_modified(self):
            return self._document.isModified()

        def recalculate(self):
            """Gives the seconds that it took."""
            start = time.perf_counter()
            self._document.calculateAll()
            return time.perf_counter() - start

        def export(self, path, kind):
            self._document.storeToURL(uno.systemPathToFileUrl(path), properties(FilterName=kind))

        def row_height(self, sheet, row):
            found = self._sheet(sheet).Rows.getByIndex(row)
            return found.Height * 72 / 2540 if found.IsVisible else 0

        def picture_names(self, sheet):
            page = self._sheet(sheet).DrawPage
            return [one.Name for one in page if one.ShapeType.endswith("GraphicObjectShape")]

        def rule_sheets(self, sheet):
            """The sheets that this one's conditional formats and input formulas read."""
            rules = []
            for alike in self._sheet(sheet).getUniqueCellFormatRanges():
                rules += [alike.Validation] * (alike.Validation.Type.value == "CUSTOM")
                rules += alike.ConditionalFormat
            return sorted({self.sheet_names()[rule.SourcePosition.Sheet] for rule in rules})

        def follow(self, cell):
            """Go where the link in this cell leads, as a click does."""
            link = self._stored_formula(self._sheet(self.active_sheet()).getCellRangeByName(cell))
            # Calc tells nobody where a HYPERLINK leads, so its first argument is calculated.
            [[target]] = self._calculated(link[len("HYPERLINK(") : link.rindex(',"')])
            dispatch(context, self._document, ".uno:JumpToMark", Bookmark=target[1:])

        def command(self, name, arguments):
            dispatch(context, self._document, f".uno:{name}", **arguments)

        def has_notice(self):
            return self._document.CurrentController.hasInfobar("shaftline")

        def progress(self, message, fraction):
            return message == self.cancels_at

        def cancel_at(self, message):
            self.cancels_at = message

        def quit(self):
            if self._document:
                self._document.close(True)
            desktop = create(context, "frame.Desktop")
            threading.Timer(0.1, desktop.terminate).start()

    user = User(context, None)
    return lambda line: json.dumps(answer(user, json.loads(line)))


@lru_cache(maxsize=1)
def user_inside(extension):
    import uno

    return new_user(uno.getComponentContext(), extension)


def answer_inside(extension, line):
    return user_inside(extension)(line)


def user_by_macro(context, extension):
    factory = "/singletons/com.sun.star.script.provider.theMasterScriptProviderFactory"
    macro = context.getByName(factory).createScriptProvider("").getScript(INSIDE)
    return lambda line: macro.invoke((extension, line), (), ())[0]


def main(pipe, extension, place):
    import unohelper
    from com.sun.star.awt import XCallback

    context = connect(pipe)
    reply_to = (user_by_macro if place == "inside" else new_user)(context, extension)

    class OnMainThread(unohelper.Base, XCallback):
        """A user's clicks arrive there. From another thread, closing a window can crash Calc."""

        def notify(self, line):
            try:
                reply = reply_to(line)
            except Exception as error:
                reply = json.dumps(["refused", f"The driver failed: {error}"])
            print(reply, flush=True)

    callback = OnMainThread()
    events = context.ServiceManager.createInstance("com.sun.star.awt.AsyncCallback")
    threading.Thread(target=leave_with, args=[context], daemon=True).start()
    for line in sys.stdin:
        events.addCallback(callback, line)


if __name__ == "__main__":
    main(*sys.argv[1:])
