import {
  Blocks,
  Code,
  History,
  KeyRound,
  LayoutDashboard,
  MailX,
  MonitorSmartphone,
  ScanEye,
  Settings,
  Tags,
  UserRound,
  UsersRound,
  Webhook,
} from '@lucide/vue'
import type { Component } from 'vue'
import type { RouteRecordRaw } from 'vue-router'

declare module 'vue-router' {
  interface RouteMeta {
    /** The key of a text for the browser tab, and inside the dashboard for the heading and the navbar too. */
    title?: string
    /** The key of the line under the heading of a dashboard page. */
    lead?: string
    /** Giving a dashboard page an icon puts it in the navbar. */
    icon?: Component
    /** Who may open the page. Without it, anyone. */
    access?: 'visitor' | 'user' | 'admin'
    landing?: boolean
    /** The language that a landing page such as /de/ is in. */
    language?: string
  }
}

const visitorPages: RouteRecordRaw[] = [
  { path: '/', component: () => import('@/landing/LandingPage.vue'), meta: { landing: true } },
  {
    path: '/login',
    component: () => import('@/login/LoginPage.vue'),
    meta: { title: 'common.log_in', access: 'visitor' },
  },
  {
    path: '/second-factor',
    component: () => import('@/factors/SecondFactorPage.vue'),
    meta: { title: 'second_factor.title' },
  },
  {
    path: '/second-factor-setup',
    component: () => import('@/factors/EnrolmentPage.vue'),
    meta: { title: 'enrol.title' },
  },
  {
    path: '/step-up',
    component: () => import('@/factors/StepUpPage.vue'),
    meta: { title: 'second_factor.title', access: 'user' },
  },
  {
    path: '/login-code',
    component: () => import('@/login/CodeLoginPage.vue'),
    meta: { title: 'code_login.title', access: 'visitor' },
  },
  {
    path: '/provider-return',
    component: () => import('@/providers/ReturnPage.vue'),
    meta: { title: 'common.log_in' },
  },
  {
    path: '/provider-sign-up',
    component: () => import('@/providers/SignUpPage.vue'),
    meta: { title: 'providers.sign_up' },
  },
  {
    path: '/create-account',
    component: () => import('@/login/CreateAccountPage.vue'),
    meta: { title: 'signup.submit', access: 'visitor' },
  },
  {
    path: '/email-verification',
    component: () => import('@/links/VerificationRequestPage.vue'),
    meta: { title: 'verify.request_title' },
  },
  {
    path: '/email-verification/:email/:token',
    component: () => import('@/links/VerificationPage.vue'),
    meta: { title: 'verify.title' },
  },
  {
    path: '/password-reset',
    component: () => import('@/links/ResetRequestPage.vue'),
    meta: { title: 'reset.request_title' },
  },
  {
    path: '/password-reset/:email/:token',
    component: () => import('@/links/ResetPage.vue'),
    meta: { title: 'reset.title' },
  },
  {
    path: '/transfer-account/:email/:token/:transfer',
    component: () => import('@/links/TransferPage.vue'),
    meta: { title: 'route.take_over' },
  },
  {
    path: '/email-change/:email/:token',
    component: () => import('@/links/EmailChangePage.vue'),
    meta: { title: 'address.confirm_title' },
  },
  {
    path: '/email-change-undo/:email/:token',
    component: () => import('@/links/EmailUndoPage.vue'),
    meta: { title: 'route.undo_change' },
  },
  {
    path: '/way-in-undo/:email/:token',
    component: () => import('@/links/WayInUndoPage.vue'),
    meta: { title: 'route.undo_change' },
  },
  {
    path: '/ways-in',
    component: () => import('@/factors/WaysInPage.vue'),
    meta: { title: 'ways_in.title', access: 'user' },
  },
]

const questionPages: RouteRecordRaw[] = [
  {
    path: '/consent',
    component: () => import('@/consent/ConsentPage.vue'),
    meta: { title: 'route.sign_in' },
  },
  {
    path: '/device',
    component: () => import('@/consent/DevicePage.vue'),
    meta: { title: 'device.title', access: 'user' },
  },
]

const userPages: RouteRecordRaw[] = [
  {
    path: '',
    component: () => import('@/profile/ProfilePage.vue'),
    meta: { title: 'route.profile', lead: 'route.profile_lead', icon: UserRound },
  },
  {
    path: 'security',
    component: () => import('@/account/SecurityPage.vue'),
    meta: { title: 'route.security', lead: 'route.security_lead', icon: KeyRound },
  },
  {
    path: 'sessions',
    component: () => import('@/session/SessionsPage.vue'),
    meta: { title: 'common.sessions', lead: 'route.sessions_lead', icon: MonitorSmartphone },
  },
  {
    path: 'activity',
    component: () => import('@/activity/OwnActivityPage.vue'),
    meta: { title: 'common.activity', lead: 'route.activity_lead', icon: History },
  },
  {
    path: 'apps',
    component: () => import('@/apps/ConnectedAppsPage.vue'),
    meta: { title: 'route.connected', lead: 'route.connected_lead', icon: Blocks },
  },
  {
    path: 'developer',
    component: () => import('@/apps/developer/DeveloperPage.vue'),
    meta: { title: 'route.developer', lead: 'route.developer_lead', icon: Code },
  },
  {
    path: 'developer/new',
    component: () => import('@/apps/developer/NewAppPage.vue'),
    meta: { title: 'route.new_app', lead: 'route.new_app_lead' },
  },
  {
    path: 'developer/:id',
    component: () => import('@/apps/developer/AppPage.vue'),
    meta: { title: 'route.own_app' },
  },
  {
    path: 'account',
    component: () => import('@/account/AccountPage.vue'),
    meta: { title: 'common.account', lead: 'route.account_lead', icon: Settings },
  },
]

const adminPages: RouteRecordRaw[] = [
  {
    path: '',
    component: () => import('@/backpanel/BackpanelPage.vue'),
    meta: { title: 'route.backpanel', lead: 'route.backpanel_lead', icon: LayoutDashboard },
  },
  {
    path: 'users',
    component: () => import('@/users/UsersPage.vue'),
    meta: { title: 'route.users', lead: 'route.users_lead', icon: UsersRound },
  },
  { path: 'users/:id', component: () => import('@/users/UserPage.vue'), meta: { title: 'route.user' } },
  {
    path: 'groups',
    component: () => import('@/groups/GroupsPage.vue'),
    meta: { title: 'common.groups', lead: 'route.groups_lead', icon: Tags },
  },
  {
    path: 'groups/:name',
    component: () => import('@/groups/GroupPage.vue'),
    meta: { title: 'groups.one' },
  },
  {
    path: 'apps',
    component: () => import('@/apps/admin/AppsPage.vue'),
    meta: { title: 'route.apps', lead: 'route.apps_lead', icon: Blocks },
  },
  // Two segments, because a client of the clients file may be called "new".
  {
    path: 'apps/new/app',
    component: () => import('@/apps/admin/NewAppPage.vue'),
    meta: { title: 'route.new_app', lead: 'route.new_app_lead' },
  },
  {
    path: 'apps/new/api',
    component: () => import('@/apps/admin/NewAppPage.vue'),
    props: { api: true },
    meta: { title: 'apps.new_api', lead: 'route.new_app_lead' },
  },
  {
    path: 'apps/:id',
    component: () => import('@/apps/admin/AppPage.vue'),
    meta: { title: 'notice.app' },
  },
  {
    path: 'scopes',
    component: () => import('@/apps/admin/ScopesPage.vue'),
    meta: { title: 'scopes.title', lead: 'scopes.lead', icon: ScanEye },
  },
  {
    path: 'activity',
    component: () => import('@/activity/AllActivityPage.vue'),
    meta: { title: 'common.activity', lead: 'route.all_activity_lead', icon: History },
  },
  {
    path: 'webhooks',
    component: () => import('@/webhooks/WebhooksPage.vue'),
    meta: { title: 'webhooks.title', lead: 'webhooks.lead', icon: Webhook },
  },
  {
    path: 'webhooks/:id',
    component: () => import('@/webhooks/WebhookPage.vue'),
    meta: { title: 'webhooks.one' },
  },
  {
    path: 'mail',
    component: () => import('@/backpanel/FailedMailPage.vue'),
    meta: { title: 'route.failed_mail', lead: 'route.failed_mail_lead', icon: MailX },
  },
]

const DashboardLayout = () => import('@/layouts/DashboardLayout.vue')

export const routes: RouteRecordRaw[] = [
  ...visitorPages,
  ...questionPages,
  { path: '/dashboard', component: DashboardLayout, meta: { access: 'user' }, children: userPages },
  { path: '/admin', component: DashboardLayout, meta: { access: 'admin' }, children: adminPages },
  {
    path: '/:unknown(.*)',
    name: 'not-found',
    component: () => import('@/router/NotFoundPage.vue'),
    meta: { title: 'not_found.title' },
  },
]
