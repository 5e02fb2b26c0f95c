<script setup lang="ts">
import SessionRow from '@/activity/SessionRow.vue'
import { endOtherSessions, endSession, fetchSessions } from '@/api/sessions'
import { useLoad } from '@/responses/useRequest'
import { toast } from '@/ui/toasts'
import UiConfirmButton from '@/ui/UiConfirmButton.vue'
import UiList from '@/ui/UiList.vue'
import UiLoaded from '@/ui/UiLoaded.vue'
import UiSection from '@/ui/UiSection.vue'

const sessions = useLoad(fetchSessions)

function othersEnded() {
  toast.success('You are logged out everywhere else.')
  void sessions.run()
}
</script>

<template>
  <UiLoaded v-slot="{ data }" :request="sessions">
    <UiList v-slot="{ item: session }" :items="data.sessions">
      <SessionRow :key="session.id" :session>
        <template v-if="!session.current" #default>
          <UiConfirmButton
            label="End session"
            title="End this session?"
            description="That browser is logged out, and so are the apps that depend on its login."
            :action="() => endSession(session.id)"
            @done="sessions.run"
          />
        </template>
      </SessionRow>
    </UiList>
  </UiLoaded>
  <UiSection title="Not you?" description="End all other sessions, then change your password.">
    <div class="flex h-full items-center lg:justify-end">
      <UiConfirmButton
        label="End all others"
        title="End all other sessions?"
        description="Only this browser stays logged in. Apps with lasting access must sign in again too."
        :action="endOtherSessions"
        danger
        @done="othersEnded"
      />
    </div>
  </UiSection>
</template>
