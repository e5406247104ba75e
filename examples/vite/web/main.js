import "./style.css";

document.querySelector("h1").textContent = `You are at ${location.pathname}`;
