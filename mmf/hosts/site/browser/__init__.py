"""This is what runs in the browser: site.js in the page, and the rest in workers."""
