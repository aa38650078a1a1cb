warning("OFF", "my:id");
answer = warning("Query", "my:id");
answer.state
