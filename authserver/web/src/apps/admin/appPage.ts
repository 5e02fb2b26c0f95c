export const appPage = (id: string) => `/admin/apps/${encodeURIComponent(id)}`
