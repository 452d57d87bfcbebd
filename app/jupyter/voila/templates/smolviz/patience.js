// anywidget gives a widget two seconds to load, and then never draws it. A busy laptop or an old tablet needs longer.
// Nothing else on this page uses such a signal.
(() => {
  const timeout = AbortSignal.timeout.bind(AbortSignal);
  AbortSignal.timeout = (milliseconds) => timeout(Math.max(milliseconds, 300000));
})();
