// Shows a selection from a page that takes no overlay.

import { openPanel } from "./panel.js";

openPanel(decodeURIComponent(location.hash.slice(1)));
