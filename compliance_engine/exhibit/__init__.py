"""The exhibit that gets filed: one document model, written as HTML, PDF or DOCX."""
