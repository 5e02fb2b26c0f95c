<script setup lang="ts">
import { ArrowRight, EyeOff, KeyRound, UserRound } from '@lucide/vue'
import { config } from '@/config'
import VisitorLayout from '@/layouts/VisitorLayout.vue'
import { useUserStore } from '@/session/userStore'
import UiButton from '@/ui/UiButton.vue'
import UiIconTile from '@/ui/UiIconTile.vue'
import LandingIllustration from './LandingIllustration.vue'

const store = useUserStore()

const promises = [
  {
    icon: KeyRound,
    title: 'One login',
    text: 'A single password for every app that uses this account. Forget it, and one mail gets you back in.',
  },
  {
    icon: UserRound,
    title: 'One profile',
    text: 'Set your name and picture once. Change them here, and they are up to date wherever you log in.',
  },
  {
    icon: EyeOff,
    title: 'Yours to control',
    text: 'No trackers and no advertising. Hand your account to someone else, or delete it, whenever you like.',
  },
]
</script>

<template>
  <VisitorLayout>
    <template #navigation>
      <nav aria-label="Main">
        <UiButton v-if="store.access.token" to="/dashboard" size="small">Dashboard</UiButton>
        <UiButton v-else to="/login" size="small">Log in</UiButton>
      </nav>
    </template>

    <div class="mx-auto my-auto w-full max-w-6xl px-5 sm:px-8">
      <div
        class="grid grid-cols-1 items-center gap-x-12 gap-y-10 pt-10 pb-12 sm:py-16 lg:grid-cols-[6fr_5fr]"
      >
        <div>
          <h1 tabindex="-1" class="text-[2.5rem]/[1.08] font-semibold tracking-[-0.035em] sm:text-6xl/[1.05]">
            One account <span class="block text-muted">for all your apps.</span>
          </h1>
          <p class="mt-6 max-w-md text-lg/relaxed text-muted">
            {{ config.productName }} keeps your profile and your login in one place. Sign up once, and you are
            in everywhere.
          </p>
          <div class="mt-9 flex flex-wrap gap-3">
            <UiButton v-if="store.access.token" to="/dashboard" variant="primary" size="large">
              Open your dashboard <ArrowRight />
            </UiButton>
            <template v-else>
              <UiButton v-if="config.registrationOpen" to="/create-account" variant="primary" size="large">
                Create account <ArrowRight />
              </UiButton>
              <UiButton to="/login" :variant="config.registrationOpen ? 'secondary' : 'primary'" size="large">
                Log in
              </UiButton>
            </template>
          </div>
        </div>
        <LandingIllustration />
      </div>

      <ul class="grid gap-x-12 gap-y-9 border-t py-12 md:grid-cols-3">
        <li v-for="promise in promises" :key="promise.title">
          <UiIconTile :icon="promise.icon" />
          <h2 class="mt-4 text-base font-semibold tracking-tight">{{ promise.title }}</h2>
          <p class="mt-1.5 leading-relaxed text-muted">{{ promise.text }}</p>
        </li>
      </ul>
    </div>
  </VisitorLayout>
</template>
