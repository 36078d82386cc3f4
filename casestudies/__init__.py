"""Case studies: scripts that run as `fdsp case NAME`, and the interactive explorers."""

__all__ = ["STUDIES"]

# The summaries stand here so that listing the studies imports none of them.
STUDIES = {
    "mortgage": "A loan as an unstable filter (chapter 2).",
    "radar_echo": "Find echoes buried in noise (chapter 2).",
    "satellite_attitude": "Tune a feedback loop by its poles (chapter 3).",
    "speech_compression": "A linear-prediction vocoder (chapter 3).",
    "anti_aliasing": "Size the filter in front of an ADC (chapter 1).",
    "video_aliasing": "Why wheels turn backwards on film (chapter 1).",
    "fibonacci": "The golden ratio as a pole (chapter 3).",
    "signal_detection": "Find tones in noise with the FFT (chapter 4).",
    "clipping_distortion": "The harmonics of a clipped tone (chapter 4).",
    "elliptic_quantization": "Round the coefficients of a sharp filter (chapter 5).",
    "fir_bandstop": "One specification, five FIR designs (chapter 6).",
    "reverb": "A concert hall from seven filters (chapter 7).",
    "cd_to_dat": "From 44.1 to 48 kHz in three stages (chapter 8).",
    "chemical_process": "Identify a plant with an adaptive filter (chapter 9).",
    "sine_wave_analysis": "One frequency response, three ways (chapter 3).",
}
