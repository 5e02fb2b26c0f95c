// Runs before the first paint, so that a remembered theme never flashes the other one.
// It is a file of its own because the Content-Security-Policy allows no inline script.
try {
  document.documentElement.dataset.theme = localStorage.getItem('latchkey.theme') ?? 'system'
} catch {
  // Storage is blocked: the style sheet follows the system.
}
