// Shows one frame of each section. Keys go to the section that is nearest the middle of the window.
const steppers = [...document.querySelectorAll("nav")].map((nav) => {
  const frames = [...nav.parentElement.querySelectorAll("figure")];
  const slider = nav.querySelector("input");
  const [back, on] = nav.querySelectorAll("button");
  const show = () => frames.forEach((frame, index) => (frame.hidden = index !== slider.valueAsNumber));
  const step = (count) => {
    slider.value = slider.valueAsNumber + count;
    show();
  };
  slider.oninput = show;
  back.onclick = () => step(-1);
  on.onclick = () => step(1);
  for (const frame of frames) {
    let start;
    frame.addEventListener("touchstart", (event) => (start = event.touches.length === 1 && event.touches[0]), { passive: true });
    frame.addEventListener("touchend", ({ changedTouches: [end] }) => {
      const [across, down] = [end.screenX - start.screenX, end.screenY - start.screenY];
      const isZoomed = visualViewport.scale > 1.05;
      if (!isZoomed && Math.abs(across) > 40 && Math.abs(across) > 2 * Math.abs(down)) step(-Math.sign(across));
    });
  }
  return { section: nav.parentElement, step };
});

document.addEventListener("keydown", (event) => {
  const ends = document.querySelector(".alone") ? { Home: -1e6, End: 1e6 } : {};
  const count = { ArrowRight: 1, n: 1, ArrowLeft: -1, p: -1, ...ends }[event.key];
  if (!count || event.altKey || event.ctrlKey || event.metaKey || !steppers.length) return;
  const offCentre = ({ section }) => {
    const { top, bottom } = section.getBoundingClientRect();
    return Math.max(top - innerHeight / 2, innerHeight / 2 - bottom);
  };
  const focused = steppers.find(({ section }) => section.contains(event.target) && offCentre({ section }) < innerHeight / 2);
  (focused ?? steppers.reduce((a, b) => (offCentre(a) <= offCentre(b) ? a : b))).step(count);
  event.preventDefault();
});
