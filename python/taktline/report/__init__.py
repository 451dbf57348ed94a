"""Results for people: text, pages, workbooks and charts."""
