// The worker of one long run. long_runs.py reads its messages.
import { python } from "./python.js";

self.onmessage = async ({ data }) => {
  try {
    const { serve } = (await python).pyimport("mmf.hosts.site.browser.long_runs");
    postMessage("begun");
    serve(data, (/** @type {any} */ message) => postMessage(message.toJs()));
    postMessage("ended");
  } catch (error) {
    console.error(error);
    postMessage("failed");
  }
};
