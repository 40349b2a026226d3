"""The names that our windows use, each of which Cabbage 2.10.2's parser is known to take.

Cabbage ignores any other name without a word. Look a new one up in its source before adding it.
"""

WIDGETS = {
    "button", "checkbox", "combobox", "filebutton", "form", "gentable", "groupbox", "hmeter",
    "hslider", "image", "keyboard", "label", "listbox", "nslider", "rslider",
}  # fmt: skip

# One that ends in a colon takes an index.
IDENTIFIERS = {
    "active", "align", "alpha", "ampRange", "automatable", "bounds", "bundle", "caption", "channel",
    "channelType", "colour", "colour:", "corners", "fill", "fontColour", "fontColour:", "fontStyle",
    "guiMode", "items", "latched", "latency", "lineThickness", "markerColour", "meterColour:",
    "mode", "outlineColour", "outlineThickness", "overlayColour", "pluginId", "populate",
    "popupText", "presetIgnore", "range", "shape", "size", "tableBackgroundColour", "tableColour",
    "tableColour:", "tableGridColour", "tableNumber", "text", "textBoxColour",
    "textBoxOutlineColour", "textColour", "trackerColour", "value", "valuePostfix", "valueTextBox",
    "visible", "keyDownColour", "keyWidth", "middleC", "scrollbars",
}  # fmt: skip
