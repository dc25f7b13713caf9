"""A message, a notice above the sheet, and progress with a Cancel button."""

from __future__ import annotations

import time
from typing import Any

import unohelper
from com.sun.star.awt import MessageBoxButtons, XActionListener, XItemListener, XTextListener
from com.sun.star.awt.MessageBoxType import ERRORBOX, INFOBOX, WARNINGBOX
from com.sun.star.sheet import XActivationEventListener

from .services import create

# A run that is over sooner shows no window.
_QUIET_SECONDS = 0.7
_BOXES = {"warning": WARNINGBOX, "error": ERRORBOX}
_NOTICE, _INFORMATION = "shaftline", 0


class Listener(
    unohelper.Base,  # type: ignore[misc]
    XActionListener,  # type: ignore[misc]
    XItemListener,  # type: ignore[misc]
    XTextListener,  # type: ignore[misc]
):
    def __init__(self, act: Any) -> None:
        self.actionPerformed = self.itemStateChanged = lambda event: act()
        self.textChanged = self.actionPerformed

    def disposing(self, event: Any) -> None:
        pass


def _toolkit(context: Any) -> Any:
    return create(context, "awt.Toolkit")


def new_dialog(
    context: Any, parent: Any, title: str, size: tuple[int, int], **controls: Any
) -> Any:
    """Each control is its kind, its left, top, width and height, and its other properties."""
    model = create(context, "awt.UnoControlDialogModel")
    model.Title, (model.Width, model.Height) = title, size
    model.PositionX, model.PositionY = 80, 50
    for name, (kind, box, settings) in controls.items():
        control = model.createInstance(f"com.sun.star.awt.UnoControl{kind}Model")
        control.PositionX, control.PositionY, control.Width, control.Height = box
        for setting, value in settings.items():
            setattr(control, setting, value)
        model.insertByName(name, control)
    dialog = create(context, "awt.UnoControlDialog")
    dialog.setModel(model)
    dialog.setVisible(False)
    dialog.createPeer(_toolkit(context), parent)
    return dialog


def show_message(context: Any, parent: Any, text: str, tone: str) -> None:
    kind = _BOXES.get(tone, INFOBOX)
    box = _toolkit(context).createMessageBox(
        parent, kind, MessageBoxButtons.BUTTONS_OK, "Shaftline", text
    )
    box.execute()
    box.dispose()


def end_notice(view: Any) -> None:
    # LibreOffice has these bars from version 7.0.
    if hasattr(view, "hasInfobar") and view.hasInfobar(_NOTICE):
        view.removeInfobar(_NOTICE)


class _OnLeaving(unohelper.Base, XActivationEventListener):  # type: ignore[misc]
    """A notice is about the sheet that shows, but its bar belongs to the window."""

    def activeSpreadsheetChanged(self, event: Any) -> None:
        end_notice(event.Source)

    def disposing(self, event: Any) -> None:
        pass


_ON_LEAVING = _OnLeaving()


def show_notice(view: Any, text: str) -> None:
    """It needs no answer, and stands above the sheet until the next entry, command or sheet."""
    end_notice(view)
    if hasattr(view, "appendInfobar"):
        view.appendInfobar(_NOTICE, "", text, _INFORMATION, (), True)
        view.removeActivationEventListener(_ON_LEAVING)
        view.addActivationEventListener(_ON_LEAVING)


class ProgressWindow:
    """While it is open the document takes no typing, so a run writes to the sheet that it read."""

    def __init__(self, context: Any, frame: Any) -> None:
        self._context, self._window = context, frame.ContainerWindow
        self._dialog: Any = None
        self.begin()
        self.message, self.fraction = "Starting", 0.0
        self.cancelled_at: float | None = None

    def begin(self) -> None:
        self._opens_at = time.monotonic() + _QUIET_SECONDS

    def cancel(self) -> None:
        self.cancelled_at = self.cancelled_at or time.monotonic()

    def refresh(self) -> None:
        """Draw it, and let LibreOffice notice a click."""
        if time.monotonic() < self._opens_at:
            return
        if self._dialog is None:
            self._dialog = new_dialog(
                self._context,
                self._window,
                "Shaftline",
                (220, 58),
                message=("FixedText", (8, 8, 204, 10), {}),
                bar=("ProgressBar", (8, 22, 204, 9), {}),
                cancel=("Button", (162, 38, 50, 14), {"Label": "Cancel"}),
            )
            self._dialog.getControl("cancel").addActionListener(Listener(self.cancel))
            self._window.setEnable(False)
            self._dialog.setEnable(True)
            self._dialog.setVisible(True)
        self._dialog.getControl("message").setText(
            "Stopping" if self.cancelled_at else self.message
        )
        self._dialog.getControl("bar").setValue(round(100 * self.fraction))
        _toolkit(self._context).reschedule()

    def close(self) -> None:
        if self._dialog is not None:
            self._window.setEnable(True)
            self._dialog.dispose()
            self._window.setFocus()
        self._dialog = None
