"""The four policies for remote sensing in Table 2 of Eyerich, Keller and Helmert (AAAI 2010).

They are Bnaya, Felner and Shimony's (2009), reconstructed from that paper's account of them.
"""
