// Presses a button or moves the slider on, and gives the milliseconds until the new content is on the screen.
async ([move, selector]) => {
  const frame = () => new Promise(requestAnimationFrame);
  const content = () => document.querySelector(selector).textContent;
  const button = [...document.querySelectorAll("button")].find((each) =>
    move === "way" ? each.matches(".ways button") : each.textContent.trim() === move,
  );
  const slider = document.querySelector('input[type="range"]');
  const [before, started] = [content(), performance.now()];
  if (move === "road") {
    window.pressedRoads = (window.pressedRoads ?? 0) + 1;
    const road = document.querySelector(`.card.network [data-role][data-edge="${window.pressedRoads}"]`);
    for (const type of ["pointerdown", "pointerup", "click"])
      road.dispatchEvent(new PointerEvent(type, { bubbles: true, isPrimary: true }));
  } else if (button) button.click();
  else Object.assign(slider, { value: Number(slider.value) + move }).dispatchEvent(new Event("change", { bubbles: true }));
  do await frame();
  while (content() === before || document.querySelector("[data-busy]"));
  await frame(); // the frame that shows it has been handed to the screen
  return performance.now() - started;
}
