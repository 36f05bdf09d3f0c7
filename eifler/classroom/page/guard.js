// Runs first, in any browser, and says in plain words what has stopped the start.
// So it keeps to the JavaScript of 2009.

/** The first cause stays, unless a later one is certain. @param {string} cause @param {boolean} [certain] */
window.cannotStart = function (cause, certain) {
  var box = document.getElementById("loading");
  var stage = document.getElementById("stage");
  if (!box || !stage || box.hidden || (box.className === "failed" && !certain)) return;
  box.className = "failed";
  stage.textContent = cause;
};

(function () {
  var OLD =
    "This browser is too old for the page. Use Firefox 121, Chrome 112 or Safari 16.4, or newer.";
  var DOWNLOAD = "Download this file, and open it from your disk.";
  var FORBIDDEN = "This site does not let the page run. " + DOWNLOAD;

  function forbidsWebAssembly() {
    try {
      new WebAssembly.Module(new window.Uint8Array([0, 97, 115, 109, 1, 0, 0, 0])); // an empty one
      return false;
    } catch (error) {
      return Boolean(error);
    }
  }

  document.addEventListener("DOMContentLoaded", function () {
    if (!document.getElementById("end")) {
      window.cannotStart("This file is cut short. Download it again, or ask for a new copy.", true);
    } else if (!(window.WebAssembly && window.Worker && window.DecompressionStream)) {
      window.cannotStart(
        OLD + " WebAssembly must be switched on; Lockdown Mode turns it off.",
        true
      );
    } else if (forbidsWebAssembly()) {
      window.cannotStart("WebAssembly is forbidden here, and the page needs it. " + DOWNLOAD, true);
    } else if (!document.body.getAttribute("data-state")) {
      window.cannotStart(location.protocol === "file:" ? OLD : FORBIDDEN);
    }
  });
})();
