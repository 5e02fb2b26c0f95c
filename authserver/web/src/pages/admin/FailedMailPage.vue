<script setup lang="ts">
import { MailCheck, MailX } from '@lucide/vue'
import { discardMail, fetchFailedMails, retryMail } from '@/api/admin'
import UiBadge from '@/ui/UiBadge.vue'
import UiConfirmButton from '@/ui/UiConfirmButton.vue'
import UiEmptyState from '@/ui/UiEmptyState.vue'
import UiPagedList from '@/ui/UiPagedList.vue'
import UiRow from '@/ui/UiRow.vue'
import UiTime from '@/ui/UiTime.vue'
</script>

<template>
  <UiPagedList :fetch-page="fetchFailedMails" of="mails">
    <template #default="{ item: mail, remove }">
      <UiRow :key="mail.id" :title="mail.recipient" :icon="MailX">
        <template #badges
          ><UiBadge>{{ mail.kind }}</UiBadge></template
        >
        <UiTime :at="mail.failed_at" />
        <samp class="mt-1 block text-xs">{{ mail.error }}</samp>
        <template #actions>
          <UiConfirmButton
            label="Retry"
            title="Send this mail again?"
            :description="`If ${mail.recipient} still cannot get it, it comes back to this list.`"
            :action="() => retryMail(mail.id)"
            @done="remove"
          />
          <UiConfirmButton
            label="Discard"
            title="Discard this mail?"
            :description="`${mail.recipient} will never get it.`"
            :action="() => discardMail(mail.id)"
            danger
            @done="remove"
          />
        </template>
      </UiRow>
    </template>
    <template #empty>
      <UiEmptyState
        :icon="MailCheck"
        title="No failed mail"
        description="Everything was delivered, or is still being tried."
      />
    </template>
  </UiPagedList>
</template>
