// Shows pushes and opens their links. It handles no request and keeps no cache.

self.addEventListener("install", () => self.skipWaiting());

function read(data) {
  try {
    return data.json() ?? {};
  } catch {
    return {};
  }
}

/** Whatever a push names, only a page of this site is opened. */
function ownPage(link = "/account") {
  const page = new URL(self.location.origin);
  try {
    const { pathname, search, hash } = new URL(link, page);
    return Object.assign(page, { pathname, search, hash }).href;
  } catch {
    return page.href;
  }
}

// A browser ends the subscription of a worker that shows nothing, so even an unreadable push is shown.
self.addEventListener("push", (event) => {
  const { title = "News from Sealstone", body, url, tag } = read(event.data);
  event.waitUntil(
    self.registration.showNotification(title, { body, tag, icon: "/icon.svg", data: { url: ownPage(url) } }),
  );
});

async function show(url) {
  const windows = await self.clients.matchAll({ type: "window", includeUncontrolled: true });
  const open = windows.find((client) => client.url === url);
  return open ? open.focus() : self.clients.openWindow(url);
}

self.addEventListener("notificationclick", (event) => {
  event.notification.close();
  event.waitUntil(show(event.notification.data.url));
});
