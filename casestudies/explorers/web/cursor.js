// Reads coordinates off a plot. The picture carries the place and the limits of each of its axes.
document.addEventListener("mousemove", (event) => {
  document.getElementById("fdsp-cursor")?.remove();
  const axes = event.target.dataset?.axes;
  if (!axes) return;
  const picture = event.target.getBoundingClientRect();
  for (const { box, x, y, labels } of JSON.parse(axes)) {
    const across = ((event.clientX - picture.left) / picture.width - box[0]) / box[2];
    const up = ((picture.bottom - event.clientY) / picture.height - box[1]) / box[3];
    if (across < 0 || across > 1 || up < 0 || up > 1) continue;
    const at = ([low, high], share) => Number((low + share * (high - low)).toPrecision(4));
    const readout = document.createElement("div");
    readout.id = "fdsp-cursor";
    readout.textContent = `${labels[0]}: ${at(x, across)}\n${labels[1]}: ${at(y, up)}`;
    readout.style.right = `${document.documentElement.clientWidth - event.clientX + 10}px`;
    readout.style.top = `${event.clientY + 12}px`;
    document.body.append(readout);
  }
});
