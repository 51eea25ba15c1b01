"""What the app says and asks: notation, reasons, narration and questions. No figures, and no Streamlit."""
