<template>
  <section class="panel">Help</section>
</template>
