
// Shows the first sinks that fit the filters.
const form = document.getElementById("filters");
const list = document.getElementById("sinks");
const more = document.getElementById("more");
const PAGE = Number(list.dataset.page);
const sinks = Array.from(list.children, (element) => ({
  element,
  verdict: element.dataset.verdict,
  secrets: element.dataset.secret.split(" "),
  obstacle: element.dataset.obstacle,
  place: element.querySelector(".place").title.toLowerCase(),
}));
let most = PAGE;

function showSinks() {
  const { verdict, secret, obstacle, file } = Object.fromEntries(new FormData(form));
  const part = file.trim().toLowerCase();
  let fitting = 0;
  for (const sink of sinks) {
    const fits =
      (!verdict || sink.verdict === verdict) &&
      (!secret || sink.secrets.includes(secret)) &&
      (!obstacle || sink.obstacle === obstacle) &&
      sink.place.includes(part);
    const hidden = !fits || ++fitting > most;
    if (sink.element.hidden !== hidden) sink.element.hidden = hidden;
  }
  more.hidden = fitting <= most;
  const count = (number) => number.toLocaleString("en");
  document.getElementById("count").textContent = `${count(fitting)} of ${count(sinks.length)}`;
}

function refilter() {
  most = PAGE;
  showSinks();
}

function clearFilters() {
  for (const field of form.querySelectorAll("select, input")) field.value = "";
}

form.addEventListener("input", refilter);
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("reset", () => {
  clearFilters();
  refilter();
});
more.addEventListener("click", () => {
  most += PAGE;
  showSinks();
});

document.getElementById("overview").addEventListener("click", (event) => {
  const button = event.target.closest("[data-filter]");
  if (!button) return;
  event.preventDefault();
  clearFilters();
  form.elements[button.dataset.filter].value = button.value;
  refilter();
  list.scrollIntoView();
});

// A link may lead to a sink that the filters hide.
function showTarget() {
  const target = document.getElementById(location.hash.slice(1))?.closest("#sinks > *");
  if (!target) return;
  target.hidden = false;
  target.scrollIntoView();
}

addEventListener("hashchange", showTarget);
showSinks();
showTarget();
