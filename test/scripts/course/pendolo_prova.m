clear all; close all; clc
pendolo
