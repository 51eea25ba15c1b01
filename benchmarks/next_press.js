// Presses Next, and gives the milliseconds until the new content is on the screen and no canvas has work left.
async (selector) => {
  const frame = () => new Promise(requestAnimationFrame);
  const content = () => document.querySelector(selector).textContent;
  const next = [...document.querySelectorAll("button")].find((button) => button.textContent === "Next");
  const [before, started] = [content(), performance.now()];
  next.click();
  do await frame();
  while (content() === before || document.querySelector(".mmf-canvas[data-busy]"));
  await frame(); // the frame that shows it has been handed to the screen
  return performance.now() - started;
}
