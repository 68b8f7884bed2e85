"""One writer for each format. They lay out blocks and work nothing out."""
