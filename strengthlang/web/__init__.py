"""What the workbench and a class's site share: the application, its listener and its secrets."""
