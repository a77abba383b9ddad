chrome.devtools.panels.create("Taut", "icon.png", "panel.html");
